package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.CapVol;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.CapletVol;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.PastForward;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import io.xvagrid.v1.RateHistory;
import io.xvagrid.v1.SwaptionVol;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.VolatilityType;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Reads CSVs of curve quotes, volatilities, fixings and past rates into a job's market. */
public final class MarketCsv {
    private static final Column VALUE = Column.number("value").required();
    private static final Column CURVE = Column.text("curve").required();
    private static final Column TYPE = Column.text("type").required();
    private static final Column DATE = Column.time("date").required();
    private static final Column START = Column.time("start");
    private static final Column TENOR = Column.time("tenor");
    private static final Column EXPIRY = Column.time("expiry");
    private static final Column INDEX = Column.text("index");
    private static final Column CURRENCY = Column.text("currency");
    private static final Column INSTRUMENT = Column.text("instrument");
    private static final Column STRIKE = Column.number("strike");
    private static final Column SHIFT = Column.number("shift");

    private MarketCsv() {}

    public static void readQuotes(TextFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        List<String> curves =
                market.getCurvesList().stream().map(Curve::getName).toList();
        var names = new KnownNames(curves.stream());
        for (Row row : new CsvTable(file, List.of(CURVE, TYPE, START, TENOR, VALUE), draft).rows()) {
            row.require(TENOR, "quote");
            Quote.Builder quote = Quote.newBuilder().setStart(row.time(START)).setTenor(row.time(TENOR));
            row.choice(TYPE, QuoteType.getDescriptor(), quote::setTypeValue);
            row.rate(VALUE, quote::setValue);
            String name = names.spell(row.text(CURVE));
            int curve = curves.indexOf(name);
            if (curve >= 0) {
                row.defines("market.curves[" + curve + "].quotes["
                        + market.getCurves(curve).getQuotesCount() + "]");
                market.getCurvesBuilder(curve).addQuotes(quote);
            } else if (!name.isEmpty()) {
                row.error(CURVE, Words.quote(name) + " is not one of market.curves; " + Words.suggest(name, curves));
            }
        }
    }

    public static void readFixings(TextFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        Column index = INDEX.required();
        for (Row row : new CsvTable(file, List.of(index, DATE, VALUE), draft).rows()) {
            row.defines("market.fixings[" + market.getFixingsCount() + "]");
            Fixing.Builder fixing =
                    Fixing.newBuilder().setIndex(indices.spell(row.text(index))).setDate(row.time(DATE));
            row.rate(VALUE, fixing::setValue);
            market.addFixings(fixing);
        }
    }

    /** A row with a start is a forward rate, and one without is a short rate. */
    public static void readHistory(TextFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        Column currencyColumn = CURRENCY.required();
        for (Row row : new CsvTable(file, List.of(currencyColumn, DATE, START, VALUE), draft).rows()) {
            String currency = row.code(currencyColumn);
            int number = position(market.getHistoriesBuilderList(), RateHistory.Builder::getCurrency, currency);
            String path = "market.histories[" + number + "]";
            if (number == market.getHistoriesCount()) {
                row.defines(path);
                market.addHistoriesBuilder().setCurrency(currency);
            }
            RateHistory.Builder history = market.getHistoriesBuilder(number);
            if (row.has(START)) {
                row.defines(path + ".forwardRates[" + history.getForwardRatesCount() + "]");
                PastForward.Builder forward =
                        PastForward.newBuilder().setDate(row.time(DATE)).setStart(row.time(START));
                row.rate(VALUE, forward::setValue);
                history.addForwardRates(forward);
            } else {
                row.defines(
                        path + ".shortRates[" + history.getShortRatesCount() + "]",
                        field -> field.endsWith(".at") ? DATE.name() : Row.lastName(field));
                Point.Builder rate = Point.newBuilder().setAt(row.time(DATE));
                row.rate(VALUE, rate::setValue);
                history.addShortRates(rate);
            }
        }
    }

    public static void readVolatilities(TextFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        List<Column> columns = List.of(INSTRUMENT, CURRENCY, INDEX, TYPE, SHIFT, EXPIRY, TENOR, STRIKE, VALUE);
        for (Row row : new CsvTable(file, columns, draft).rows()) {
            String instrument = row.has(INSTRUMENT)
                    ? row.word(INSTRUMENT, List.of("swaption", "cap", "caplet")).orElse("")
                    : "swaption";
            String index = indices.spell(row.text(INDEX));
            if (instrument.equals("swaption")) {
                addSwaption(row, market, index);
            } else if (!instrument.isEmpty()) {
                addCap(row, market, index, instrument);
            }
        }
    }

    private static void addSwaption(Row row, Market.Builder market, String index) {
        row.require(CURRENCY, "swaption");
        String currency = row.code(CURRENCY);
        int number = position(market.getSwaptionVolsBuilderList(), SwaptionVols.Builder::getCurrency, currency);
        String path = "market.swaptionVols[" + number + "]";
        if (number == market.getSwaptionVolsCount()) {
            row.defines(path);
            market.addSwaptionVolsBuilder().setCurrency(currency).setIndex(index);
        }
        SwaptionVols.Builder surface = market.getSwaptionVolsBuilder(number);
        if (!index.isEmpty() && !index.equals(surface.getIndex())) {
            differs(row, INDEX);
        }
        quoting(row, surface.getTypeValue(), surface::setTypeValue, surface.getShift(), surface::setShift);
        row.defines(path + ".quotes[" + surface.getQuotesCount() + "]");
        SwaptionVol.Builder quote =
                surface.addQuotesBuilder().setExpiry(row.time(EXPIRY)).setTenor(row.time(TENOR));
        row.number(VALUE, quote::setValue);
        strike(row, quote::setStrike);
    }

    private static void addCap(Row row, Market.Builder market, String index, String instrument) {
        row.require(INDEX, instrument);
        int number = position(market.getCapVolsBuilderList(), CapVols.Builder::getIndex, index);
        String path = "market.capVols[" + number + "]";
        if (number == market.getCapVolsCount()) {
            row.defines(path);
            market.addCapVolsBuilder().setIndex(index);
        }
        CapVols.Builder surface = market.getCapVolsBuilder(number);
        quoting(row, surface.getTypeValue(), surface::setTypeValue, surface.getShift(), surface::setShift);
        Column wrongTime = instrument.equals("cap") ? EXPIRY : TENOR;
        if (row.has(wrongTime)) {
            row.error(wrongTime, "a cap takes only a tenor, and a caplet only an expiry");
        }
        if (instrument.equals("cap")) {
            row.defines(path + ".caps[" + surface.getCapsCount() + "]");
            CapVol.Builder quote = surface.addCapsBuilder().setTenor(row.time(TENOR));
            row.number(VALUE, quote::setValue);
            strike(row, quote::setStrike);
        } else {
            row.defines(path + ".caplets[" + surface.getCapletsCount() + "]");
            CapletVol.Builder quote = surface.addCapletsBuilder().setExpiry(row.time(EXPIRY));
            row.number(VALUE, quote::setValue);
            strike(row, quote::setStrike);
        }
    }

    /** The first row of a surface says how it is quoted, unless the job file has; the others must agree. */
    private static void quoting(Row row, int type, IntConsumer setType, double shift, DoubleConsumer setShift) {
        row.choice(TYPE, VolatilityType.getDescriptor(), given -> {
            if (type == 0) {
                setType.accept(given);
            } else if (given != type) {
                differs(row, TYPE);
            }
        });
        row.number(SHIFT, given -> {
            if (type == 0 && shift == 0) {
                setShift.accept(given);
            } else if (given != shift) {
                differs(row, SHIFT);
            }
        });
    }

    private static void strike(Row row, DoubleConsumer target) {
        if (!Words.key(row.cell(STRIKE)).equals("atm")) {
            row.rate(STRIKE, target);
        }
    }

    private static void differs(Row row, Column column) {
        row.error(
                column,
                Words.quote(row.cell(column)) + " differs from what was given before; the volatilities of one "
                        + "currency or index share one " + column.name());
    }

    /** The position of the entry with this key, or the list's size if there is none. */
    private static <T> int position(List<T> entries, Function<T, String> keyOf, String key) {
        int position = 0;
        while (position < entries.size() && !keyOf.apply(entries.get(position)).equals(key)) {
            position++;
        }
        return position;
    }
}
