package io.xvagrid.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.formats.ReadOptions.DateOrder;
import io.xvagrid.formats.ReadOptions.DecimalMark;
import io.xvagrid.v1.Trade;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TradeCsvTest {
    private static final String FRA = "id;nettingSet;type;notional;start;rate;index\n";

    private Drafts files;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
    }

    @Test
    void everyTypeMeansWhatItsYamlDoes() {
        JobDraft csv = files.trades("""
                id,nettingSet,type,direction,notional,start,end,rate,index,fixedFrequency,fixedDayCount,position,settlement,spread,noticeDays
                S,N,swap,receiver,1e6,2020-02-21,5Y,3%,EUR-ESTR,1Y,ACT/360,,,10bp,
                B,N,bermudan,payer,2e6,1Y,5Y,0.02,EUR-EURIBOR-6M,1Y,30/360,short,cashParYield,,5
                C,N,floor,,3e6,1Y,2Y,-0.001,EUR-EURIBOR-6M,,,short,,,
                F,N,fra,receiver,4e6,1Y,,0,EUR-EURIBOR-6M,,,,,,
                """);
        JobDraft yaml = files.job("""
                trades:
                  - {id: S, nettingSet: N, swap: {start: 2020-02-21, end: 5Y, notional: 1e6, legs: [
                      {side: receive, fixedRate: 0.03, frequency: 1Y, dayCount: ACT/360},
                      {side: pay, index: EUR-ESTR, frequency: 1Y, spread: 0.001}]}}
                  - {id: B, nettingSet: N, swaption: {position: short, settlement: cashParYield, noticeDays: 5,
                      exerciseStyle: bermudan, swap: {start: 1Y, end: 5Y, notional: 2e6, legs: [
                      {side: pay, fixedRate: 0.02, frequency: 1Y, dayCount: 30/360},
                      {side: receive, index: EUR-EURIBOR-6M}]}}}
                  - {id: C, nettingSet: N, capFloor: {position: short, start: 1Y, end: 2Y, notional: 3e6,
                      index: EUR-EURIBOR-6M, floor: -0.001}}
                  - {id: F, nettingSet: N, fra: {position: short, start: 1Y, notional: 4e6, index: EUR-EURIBOR-6M,
                      fixedRate: 0}}
                """);
        assertThat(csv.errors()).isEmpty();
        assertThat(csv.job().getTradesList()).hasSize(4).isEqualTo(yaml.job().getTradesList());
    }

    /** The JDK's own formatters write the variants, in styles drawn at random. */
    @Test
    void anyWayOfSavingGivesTheSameTrades() {
        var random = new Random(9);
        for (int trial = 0; trial < 400; trial++) {
            Locale locale = pick(random, Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"));
            var dates = DateTimeFormatter.ofPattern(
                    pick(
                            random,
                            "uuuu-MM-dd",
                            "dd/MM/uuuu",
                            "M/d/uuuu",
                            "dd.MM.uuuu",
                            "uuuuMMdd",
                            "d-MMM-uu",
                            "MMMM d, uuuu"),
                    Locale.US);
            boolean percent = random.nextBoolean();
            var table = new ArrayList<List<String>>();
            table.add(List.of("ID", "Netting Set", "type", "NOTIONAL", "start", "rate", "index", "Remark"));
            var expected = new ArrayList<Trade>();
            for (int row = 0; row < 5; row++) {
                int notional = 1_000_000 + random.nextInt(900_000_000);
                int rate = random.nextInt(9000) - 1000;
                LocalDate start = LocalDate.of(2027, 1, 31).plusDays(row == 0 ? 0 : random.nextInt(9000));
                Trade.Builder trade = Trade.newBuilder().setId("Té" + row).setNettingSet("Set");
                trade.getFraBuilder()
                        .setNotional(notional)
                        .setFixedRate(rate / 1e5)
                        .setStart(start.toString())
                        .setIndex("EUR-EURIBOR-6M");
                expected.add(trade.build());
                table.add(List.of(
                        "Té" + row,
                        pick(random, "Set", "SET"),
                        pick(random, "fra", "FRA"),
                        String.format(locale, "%,d", notional),
                        dates.format(start),
                        percent
                                ? String.format(locale, "%.3f %%", rate / 1e3)
                                : String.format(locale, "%.5f", rate / 1e5),
                        pick(random, "EUR-EURIBOR-6M", "eur-euribor-6m"),
                        "a; b, c"));
            }
            String text = save(table, random);
            String charset = pick(random, "UTF-8", "UTF-16", "x-UTF-16LE-BOM");
            JobDraft draft =
                    files.jobWith("nettingSets: [{id: Set}]", "tradeFiles", text.getBytes(Charset.forName(charset)));
            assertThat(draft.errors()).as(text).isEmpty();
            assertThat(draft.job().getTradesList()).as(text).isEqualTo(expected);
            assertThat(files.lines(draft.warnings()))
                    .filteredOn(warning -> !warning.contains("two-digit years"))
                    .singleElement()
                    .asString()
                    .endsWith("not read: 'Remark'");
        }
    }

    private static String save(List<List<String>> table, Random random) {
        String separator = pick(random, ",", ";", "\t");
        String padding = pick(random, "", " ");
        String lineEnd = pick(random, "\n", "\r\n", "\r", "\n\n", "\n" + separator.repeat(7) + "\n");
        var order = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
        Collections.shuffle(order, random);
        return pick(random, "", "Rates book, 5\" binder\n\n", "sep=" + separator + "\n")
                + table.stream()
                        .map(row -> order.stream()
                                .map(row::get)
                                .map(cell -> padding + (cell.contains(separator) ? '"' + cell + '"' : cell) + padding)
                                .collect(Collectors.joining(separator)))
                        .collect(Collectors.joining(lineEnd));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        String csv = FRA + "A;N;fra;1,000;03/04/2027;0,03;X";
        assertThat(files.errors(files.trades(csv)))
                .satisfiesExactlyInAnyOrder(
                        e -> assertThat(e).contains("in.txt:2: start: '03/04/2027' is ambiguous", "--date-order"),
                        e -> assertThat(e).contains("in.txt:2: notional: '1,000' is ambiguous", "--decimal-mark"));
        var told = new Drafts(files.directory(), new ReadOptions(null, DecimalMark.COMMA, DateOrder.MDY, false, null));
        assertThat(told.trades(csv).job().getTrades(0).getFra().getNotional()).isEqualTo(1);
        assertThat(told.trades(csv).job().getTrades(0).getFra().getStart()).isEqualTo("2027-03-04");
        assertThat(files.errors(files.trades(FRA + "A;N;fra;1.000;1Y;3%;X")))
                .singleElement()
                .asString()
                .contains("ambiguous");
    }

    @Test
    void aFileThatMixesNotationsIsRefused() {
        assertThat(files.errors(files.trades(FRA + "A;N;fra;1;31/01/2027;0,03;X\nB;N;fra;1;01/31/2027;0.03;X")))
                .satisfiesExactly(
                        e -> assertThat(e).contains(":3: start", "when read day first"),
                        e -> assertThat(e).contains(":3: rate", "decimal comma"));
    }

    @Test
    void aUnitInTheHeadingScalesItsColumnOrIsRefused() {
        String row = "A;N;fra;5;1Y;(0.5);X";
        assertThat(files.trades(FRA.replace("rate", "Rate (%)") + row)
                        .job()
                        .getTrades(0)
                        .getFra()
                        .getFixedRate())
                .isEqualTo(-0.005);
        assertThat(files.trades(FRA.replace("notional", "notional (m)") + row)
                        .job()
                        .getTrades(0)
                        .getFra()
                        .getNotional())
                .isEqualTo(5e6);
        assertThat(files.errors(files.trades(FRA.replace("notional", "notional (lots)") + row)))
                .singleElement()
                .asString()
                .contains("'notional (lots)'");
    }

    @Test
    void nothingIsLostSilently() {
        String row = "A;N;fra;1;1Y;0;X";
        assertThat(files.errors(files.trades(FRA.replace("\n", ";postion\n") + row + ";short")))
                .containsExactly("in.txt:1: unknown column 'postion'; did you mean 'position'?");
        assertThat(files.errors(files.trades(FRA.replace("\n", ";note\n") + row + ";\"open\n" + row + ";\n")))
                .singleElement()
                .asString()
                .contains(":2: a quotation mark");
        assertThat(files.errors(files.trades(FRA + row + ";7")))
                .singleElement()
                .asString()
                .contains("8 cells");
        assertThat(files.errors(files.trades(row + "\n" + FRA + row)))
                .singleElement()
                .asString()
                .contains("looks like data");
        assertThat(files.errors(files.trades(FRA + row + "\nTotal;;;1;;;")))
                .singleElement()
                .asString()
                .contains("totals");
        assertThat(files.errors(files.trades(FRA + "A;N;fra;NaN;1Y;#N/A;X"))).hasSize(2);
        assertThat(files.errors(files.trades(FRA.replace("\n", ";Rate\n") + row)))
                .singleElement()
                .asString()
                .contains("twice");
    }

    @Test
    void aCodePageCanBeNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        var told = new Drafts(files.directory(), new ReadOptions(cyrillic, null, null, false, null));
        JobDraft draft = told.jobWith("", "tradeFiles", (FRA + "Своп;N;fra;1;1Y;0;X").getBytes(cyrillic));
        assertThat(draft.job().getTrades(0).getId()).isEqualTo("Своп");
        assertThat(draft.warnings()).isEmpty();
    }
}
