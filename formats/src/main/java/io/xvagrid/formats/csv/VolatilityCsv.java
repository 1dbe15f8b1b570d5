package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Layout;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.CapVol;
import io.xvagrid.v1.CapVols;
import io.xvagrid.v1.CapletVol;
import io.xvagrid.v1.FxVols;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.SwaptionVol;
import io.xvagrid.v1.SwaptionVols;
import io.xvagrid.v1.VolatilityType;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/** Reads a table of volatilities: one to a row, or a matrix of swaptions with expiries down and tenors across. */
public final class VolatilityCsv {
    private static final Column INSTRUMENT = Column.text("instrument");
    private static final Column CURRENCY = MarketCsv.CURRENCY;
    private static final Column INDEX = MarketCsv.INDEX;
    private static final Column TYPE = Column.text("type");
    private static final Column SHIFT = Column.rate("shift");
    private static final Column EXPIRY = Column.time("expiry");
    private static final Column TENOR = MarketCsv.TENOR;
    private static final Column STRIKE = Column.rate("strike");
    private static final Column VALUE = MarketCsv.VALUE;
    private static final Column PAIR = MarketCsv.PAIR;
    private static final Layout LAYOUT = new Layout(
            "volatilities",
            List.of(INSTRUMENT, CURRENCY, INDEX, TYPE, SHIFT, EXPIRY, TENOR, STRIKE, VALUE, PAIR),
            new Layout.Wide(
                    EXPIRY,
                    List.of(VALUE),
                    heading -> Dates.tenor(heading).map(tenor -> new Layout.Label(TENOR, tenor)),
                    false));

    private VolatilityCsv() {}

    public static void read(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        for (Row row : new InputTable(file, LAYOUT, draft).rows()) {
            String instrument = row.has(INSTRUMENT)
                    ? row.word(INSTRUMENT, List.of("swaption", "cap", "caplet", "fx"))
                            .orElse("")
                    : row.has(PAIR) ? "fx" : "swaption";
            String index = indices.spell(row.text(INDEX));
            if (instrument.equals("swaption")) {
                addSwaption(row, market, index);
            } else if (instrument.equals("fx")) {
                addFx(row, market);
            } else if (!instrument.isEmpty()) {
                addCap(row, market, index, instrument);
            }
        }
    }

    private static void addSwaption(Row row, Market.Builder market, String index) {
        List<String> surfaces = market.getSwaptionVolsBuilderList().stream()
                .map(SwaptionVols.Builder::getCurrency)
                .toList();
        String currency = MarketCsv.currency(row, index, surfaces);
        int number =
                MarketCsv.position(market.getSwaptionVolsBuilderList(), SwaptionVols.Builder::getCurrency, currency);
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
        requireType(row, surface.getTypeValue(), path);
        row.defines(path + ".quotes[" + surface.getQuotesCount() + "]");
        SwaptionVol.Builder quote =
                surface.addQuotesBuilder().setExpiry(row.time(EXPIRY)).setTenor(row.time(TENOR));
        row.number(VALUE, quote::setValue);
        strike(row, quote::setStrike);
    }

    private static void addCap(Row row, Market.Builder market, String index, String instrument) {
        row.require(INDEX, instrument);
        int number = MarketCsv.position(market.getCapVolsBuilderList(), CapVols.Builder::getIndex, index);
        String path = "market.capVols[" + number + "]";
        if (number == market.getCapVolsCount()) {
            row.defines(path);
            market.addCapVolsBuilder().setIndex(index);
        }
        CapVols.Builder surface = market.getCapVolsBuilder(number);
        quoting(row, surface.getTypeValue(), surface::setTypeValue, surface.getShift(), surface::setShift);
        requireType(row, surface.getTypeValue(), path);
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

    /** A sheet of FX options may head their expiries as tenors. */
    private static void addFx(Row row, Market.Builder market) {
        row.require(PAIR, "volatility of an FX option");
        strike(row, strike -> row.error(STRIKE, "FX volatilities are at the money; leave it empty, or write ATM"));
        row.choice(TYPE, VolatilityType.getDescriptor(), type -> {
            if (type != VolatilityType.VOLATILITY_TYPE_LOGNORMAL_VALUE) {
                row.error(TYPE, "FX volatilities are lognormal");
            }
        });
        String pair = MarketWords.pair(row.code(PAIR));
        int number = MarketCsv.position(market.getFxVolsBuilderList(), FxVols.Builder::getPair, pair);
        String path = "market.fxVols[" + number + "]";
        if (number == market.getFxVolsCount()) {
            row.defines(path);
            market.addFxVolsBuilder().setPair(pair);
        }
        FxVols.Builder curve = market.getFxVolsBuilder(number);
        row.defines(path + ".quotes[" + curve.getQuotesCount() + "]");
        row.number(VALUE, curve.addQuotesBuilder().setExpiry(row.time(row.has(EXPIRY) ? EXPIRY : TENOR))::setValue);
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

    /** Nothing in a number tells a normal volatility from a lognormal one. */
    private static void requireType(Row row, int type, String path) {
        if (type == 0 && !row.has(TYPE)) {
            row.error(
                    TYPE,
                    "is missing; give it in this column, or in the job, as in swaptionVols: [{currency: EUR, type: normal}]");
            row.table().draft().markUnread(path + ".type");
        }
    }
}
