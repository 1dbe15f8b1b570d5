package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.InputTable;
import io.xvagrid.formats.table.Layout;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Curve;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.PastForward;
import io.xvagrid.v1.Point;
import io.xvagrid.v1.Quote;
import io.xvagrid.v1.QuoteType;
import io.xvagrid.v1.RateHistory;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads tables of curve quotes, fixings and past rates into a job's market. */
public final class MarketCsv {
    static final Column VALUE = Column.rate("value").required();
    static final Column TENOR = Column.time("tenor");
    static final Column INDEX = Column.text("index");
    static final Column CURRENCY = Column.text("currency");
    private static final Column CURVE = Column.text("curve").required();
    private static final Column TYPE = Column.text("type").required();
    private static final Column DATE = Column.time("date").required();
    private static final Column START = Column.time("start");
    static final Column PAIR = Column.text("pair");
    private static final Column END = Column.time("end");
    private static final Column PRICE = Column.rate("price");
    private static final Column POINTS = Column.rate("points");
    private static final Column CONVEXITY = Column.rate("convexity");
    private static final Column AGAINST = Column.text("against");
    private static final Column SPREAD_ON = Column.text("spreadOn");
    private static final Column END_OF_MONTH = Column.text("endOfMonth");
    private static final Column QUOTED = VALUE.requiredWithout(PRICE, POINTS);
    private static final Layout QUOTES = new Layout(
            "quotes",
            List.of(
                    CURVE,
                    TYPE,
                    START,
                    TENOR,
                    END,
                    QUOTED,
                    PRICE,
                    CONVEXITY,
                    INDEX,
                    AGAINST,
                    SPREAD_ON,
                    PAIR,
                    POINTS,
                    END_OF_MONTH));

    private MarketCsv() {}

    public static void readQuotes(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        List<String> curves =
                market.getCurvesList().stream().map(Curve::getName).toList();
        var names = new KnownNames(curves.stream());
        KnownNames indices = KnownNames.indices(draft.job());
        for (Row row : new InputTable(file, QUOTES, draft).rows()) {
            Quote.Builder quote = quote(row, indices);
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

    private static Quote.Builder quote(Row row, KnownNames indices) {
        if (!row.has(END)) {
            row.require(TENOR, "quote");
        }
        Quote.Builder quote = Quote.newBuilder()
                .setStart(row.time(START))
                .setTenor(row.time(TENOR))
                // Sheets show the maturity beside a tenor, which is what was quoted.
                .setEnd(row.has(TENOR) ? "" : row.time(END))
                .setAgainst(indices.spell(row.text(AGAINST)))
                .setSpreadOn(indices.spell(row.text(SPREAD_ON)))
                .setPair(MarketWords.pair(row.code(PAIR)));
        if (quote.getTenor().matches("\\d{4}-.*")) {
            quote.setEnd(quote.getTenor()).clearTenor();
        }
        row.choice(TYPE, QuoteType.getDescriptor(), quote::setTypeValue);
        row.truth(END_OF_MONTH, quote::setEndOfMonth);
        row.rate(CONVEXITY, quote::setConvexity);
        // A sheet of all kinds of quote may have one column of numbers, and an index on every row.
        switch (quote.getType()) {
            case QUOTE_TYPE_FUTURE -> row.number(row.has(PRICE) ? PRICE : QUOTED, quote::setPrice);
            case QUOTE_TYPE_FX_FORWARD -> {
                row.number(POINTS, quote::setPoints);
                if (!row.has(POINTS) || row.has(QUOTED)) {
                    row.number(QUOTED, quote::setValue);
                }
            }
            case QUOTE_TYPE_CROSS_CURRENCY_BASIS ->
                row.rate(QUOTED, quote.setIndex(indices.spell(row.text(INDEX)))::setValue);
            default -> row.rate(QUOTED, quote::setValue);
        }
        return quote;
    }

    /** A row for each rate, or a column for each index. */
    public static void readFixings(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        Column index = INDEX.required();
        var wide = new Layout.Wide(DATE, List.of(VALUE), heading -> series(heading, index, indices), true);
        for (Row row :
                published(new InputTable(file, new Layout("fixings", List.of(index, DATE, VALUE), wide), draft))) {
            String pair = MarketWords.pair(row.code(index));
            if (pair.matches("[A-Z]{3}/[A-Z]{3}") && row.cell(index).contains("/") && !indices.has(row.cell(index))) {
                row.defines("market.fxFixings[" + market.getFxFixingsCount() + "]");
                row.number(VALUE, market.addFxFixingsBuilder().setPair(pair).setDate(row.time(DATE))::setValue);
                continue;
            }
            row.defines("market.fixings[" + market.getFixingsCount() + "]");
            Fixing.Builder fixing =
                    Fixing.newBuilder().setIndex(indices.spell(row.text(index))).setDate(row.time(DATE));
            row.rate(VALUE, fixing::setValue);
            market.addFixings(fixing);
        }
    }

    /** A row with a start, or a column under a tenor, has forward rates. Any other has short rates. */
    public static void readHistory(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        var wide = new Layout.Wide(
                DATE, List.of(VALUE), heading -> start(heading).or(() -> series(heading, INDEX, indices)), true);
        var table =
                new InputTable(file, new Layout("history", List.of(CURRENCY, INDEX, DATE, START, VALUE), wide), draft);
        List<String> given =
                market.getHistoriesList().stream().map(RateHistory::getCurrency).toList();
        for (Row row : published(table)) {
            String currency = currency(row, indices.spell(row.text(INDEX)), given);
            if (table.wasWide() && row.has(START)) {
                table.warnOnce(
                        row.place(),
                        "",
                        "the columns that are headed by tenors were read as forward rates that start then");
            }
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

    /** The row's currency; else that of its index, of the job's only entry for such data, or of its only model. */
    static String currency(Row row, String index, List<String> entries) {
        if (row.has(CURRENCY)) {
            return row.code(CURRENCY);
        }
        Job.Builder job = row.table().draft().job();
        String implied = KnownNames.currencyOf(index, job);
        if (implied.isEmpty() && !row.table().has(CURRENCY)) {
            implied = job.getModelsCount() == 1
                    ? job.getModels(0).getCurrency()
                    : entries.size() == 1 ? entries.get(0) : "";
        }
        if (implied.isEmpty()) {
            row.error(CURRENCY, "is missing, and the job does not settle it; give it in a column of this name");
        }
        return implied;
    }

    /** The index of a heading such as SOFR, or "Euro short-term rate (EST.B.EU000A2X2A25.WT)" with its series key. */
    private static Optional<Layout.Label> series(String heading, Column index, KnownNames own) {
        return Stream.of(heading, heading.replaceFirst("(?s).*\\((.*)\\)$", "$1"))
                .filter(name ->
                        own.has(name) || MarketWords.index(name).isPresent() || name.matches("[A-Z]{3}-[A-Z0-9-]+"))
                .findFirst()
                .map(name -> new Layout.Label(index, name));
    }

    private static Optional<Layout.Label> start(String heading) {
        boolean overnight = List.of("on", "overnight").contains(Vocabulary.key(heading));
        return (overnight ? Optional.of("") : Dates.tenor(heading)).map(tenor -> new Layout.Label(START, tenor));
    }

    /** Leaves out the holidays. A trade that needs such a day's fixing still reports it. */
    private static List<Row> published(InputTable table) {
        return table.rows().stream()
                .filter(row -> !Vocabulary.key(row.cell(VALUE)).isEmpty()
                        && row.meaning(VALUE, "words.unpublished").isEmpty())
                .toList();
    }

    /** The position of the entry with this key, or the list's size if there is none. */
    static <T> int position(List<T> entries, Function<T, String> keyOf, String key) {
        int position = 0;
        while (position < entries.size() && !keyOf.apply(entries.get(position)).equals(key)) {
            position++;
        }
        return position;
    }
}
