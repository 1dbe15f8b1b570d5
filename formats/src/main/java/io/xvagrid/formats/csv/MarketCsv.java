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
    private static final Layout QUOTES = new Layout("quotes", List.of(CURVE, TYPE, START, TENOR, VALUE));

    private MarketCsv() {}

    public static void readQuotes(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        List<String> curves =
                market.getCurvesList().stream().map(Curve::getName).toList();
        var names = new KnownNames(curves.stream());
        for (Row row : new InputTable(file, QUOTES, draft).rows()) {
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

    /** A row for each rate, or a column for each index. */
    public static void readFixings(TableFile file, JobDraft draft) {
        Market.Builder market = draft.job().getMarketBuilder();
        KnownNames indices = KnownNames.indices(draft.job());
        Column index = INDEX.required();
        var wide = new Layout.Wide(DATE, List.of(VALUE), heading -> series(heading, index, indices), true);
        for (Row row :
                published(new InputTable(file, new Layout("fixings", List.of(index, DATE, VALUE), wide), draft))) {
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
