package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.util.JsonFormat;
import io.xvagrid.v1.HedgeProfitAndLoss;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String NEW_TRADE = """
            id,nettingSet,type,direction,notional,start,end,rate,index,fixedFrequency,fixedDayCount
            NEW,CEDAR-ISDA,swap,receiver,7000000,2026-07-02,9Y,0.027,EUR-EURIBOR-6M,1Y,30/360
            """;

    @TempDir
    private Path directory;

    private Path job;
    private Path out;

    @BeforeEach
    void copyTheExample() throws IOException {
        job = Files.copy(Outcome.EXAMPLES.resolve("swap-book/job.yaml"), directory.resolve("job.yaml"));
        Files.copy(Outcome.EXAMPLES.resolve("swap-book/trades.csv"), directory.resolve("trades.csv"));
        out = directory.resolve("out");
    }

    private void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(directory.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(directory.resolve(file), text.replace(from, to));
    }

    private JobResult run(Object... arguments) throws IOException {
        Outcome.in(Map.of("XVA_PATHS", "1024", "XVA_OUT", out.toString()), arguments)
                .succeeded();
        return Outcome.result(out);
    }

    @Test
    void oneThreadAndTwoWriteTheSameBytes() {
        Path other = directory.resolve("other");
        Outcome first = Outcome.of("run", job, "--out", out, "--threads", 1, "--paths", 4096)
                .succeeded();
        Outcome.of("run", job, "--out", other, "--threads", 2, "--paths", 4096).succeeded();

        assertThat(first.out()).contains("7 trades, 4,096 sobol paths", "BOREAL-ISDA", "Total");
        for (String file : List.of("exposure.csv", "xva.csv", "trades.csv", "result.json", "report.html")) {
            assertThat(out.resolve(file)).hasSameBinaryContentAs(other.resolve(file));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "validate"})
    void everyErrorComesAtOnceWithItsPlace(String command) throws IOException {
        edit("job.yaml", "  seed:", "  sead:");
        edit("job.yaml", "2026-03-12", "2026-03-11");
        edit("trades.csv", "OIS-3Y", "RECEIVER-5Y");
        edit("trades.csv", "15Y,0.029", "2025-01-01,0.029");
        edit("trades.csv", "0.035", "3.5 percent");

        Outcome outcome = Outcome.in(Map.of("XVA_OUT", out.toString()), command, job);

        assertThat(outcome.refused(directory))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line)
                                .matches(
                                        "error: job.yaml:\\d+: simulation: unknown field 'sead'; did you mean 'seed'\\?"),
                        line -> assertThat(line).contains("EUR-EURIBOR-6M", "2026-03-12"),
                        line -> assertThat(line)
                                .startsWith("error: trades.csv:4: id: 'RECEIVER-5Y' is a duplicate of trades.csv:3;"),
                        line -> assertThat(line).startsWith("error: trades.csv:5: rate: '3.5 percent' is not a number"),
                        line -> assertThat(line)
                                .startsWith("error: trades.csv:6: end: the end 2025-01-01 is not after the start"));
        assertThat(outcome.out()).isEmpty();
        assertThat(out).doesNotExist();
    }

    @Test
    void aWrongCallNamesTheOption() {
        assertThat(Outcome.of("run", job, "--out", out, "--paths", 0).refused(directory))
                .singleElement()
                .asString()
                .startsWith("error: --paths: ");
        assertThat(Outcome.of("run", job, "--out", out, "--threads", 0).refused(directory))
                .containsExactly("error: --threads is 0; expected 1 to 4096");
        assertThat(Outcome.of("run", job, "--out", directory).refused(directory))
                .singleElement()
                .asString()
                .contains("would replace the input file trades.csv");
        assertThat(Outcome.of("run", directory.resolve("none.yaml"), "--out", out)
                        .refused(directory))
                .containsExactly("error: none.yaml: there is no such file");
        assertThat(Outcome.of("hedge", job, "--out", out, "--trade", "OIS-3Y").refused(directory))
                .singleElement()
                .asString()
                .startsWith("error: --trade: ");
    }

    @Test
    void jsonIsAllThatStandardOutputHolds() throws IOException {
        JobResult.Builder printed = JobResult.newBuilder();
        JsonFormat.parser()
                .merge(
                        Outcome.of("run", job, "--out", out, "--paths", 64, "--json")
                                .succeeded()
                                .out(),
                        printed);
        assertThat(printed.getXvaList())
                .hasSize(3)
                .isEqualTo(Outcome.result(out).getXvaList());

        assertThat(Outcome.of("validate", job, "--json").succeeded().out()).startsWith("{\"valid\":true,\"errors\":[]");
        edit("trades.csv", "0.035", "x");
        assertThat(Outcome.of("validate", job, "--json").out())
                .startsWith("{\"valid\":false")
                .contains("\"line\":5,\"field\":\"rate\"");
    }

    @Test
    void aWhatIfEqualsAFullRerun() throws IOException {
        Path added = Files.writeString(directory.resolve("new.csv"), NEW_TRADE);
        double before = run("run", job).getXva(2).getCva();
        List<Incremental> change = run("what-if", job, "--trades", added, "--remove", "SWAPTION-5Y10Y")
                .getIncrementalList();
        assertThat(out.resolve("incremental.csv"))
                .content()
                .startsWith("nettingSet,cvaBefore,cvaAfter,incrementalCva,incrementalCvaStdErr");

        edit("job.yaml", "[trades.csv]", "[trades.csv, new.csv]");
        Path trades = directory.resolve("trades.csv");
        Files.write(
                trades,
                Files.readAllLines(trades).stream()
                        .filter(line -> !line.startsWith("SWAPTION"))
                        .toList());
        double after = run("run", job).getXva(2).getCva();

        assertThat(change).hasSize(1);
        assertThat(change.get(0).getCvaBefore()).isCloseTo(before, withinPercentage(1e-7));
        assertThat(change.get(0).getCvaAfter()).isCloseTo(after, withinPercentage(1e-7));
    }

    @Test
    void aWhatIfsErrorsPointIntoTheUsersFiles() throws IOException {
        Path added = Files.writeString(directory.resolve("new.csv"), NEW_TRADE.replace("9Y", "2020-01-01"));
        assertThat(Outcome.of("what-if", job, "--trades", added, "--out", out).refused(directory))
                .singleElement()
                .asString()
                .startsWith("error: new.csv:2: end: ");
        assertThat(Outcome.of("what-if", job, "--remove", "NOPE", "--out", out).refused(directory))
                .containsExactly("error: --remove: 'NOPE' is not the id of a trade in the job");
        edit("trades.csv", "15Y,0.029", "2025-01-01,0.029");
        assertThat(Outcome.of("what-if", job, "--remove", "SWAPTION-5Y10Y", "--out", out)
                        .refused(directory))
                .singleElement()
                .asString()
                .startsWith("error: trades.csv:6: end: ");
    }

    @Test
    void hedgingMoreOftenNarrowsTheSpread() throws IOException {
        List<HedgeProfitAndLoss> rows =
                run("hedge", job, "--rebalancing", "1Y,1M").getHedgePnlList();
        assertThat(rows).extracting(HedgeProfitAndLoss::getRebalancing).containsExactly("none", "1Y", "1M");
        assertThat(rows).extracting(HedgeProfitAndLoss::getStdDev).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void theStarterJobRunsWithEveryCommentedOptionToo() throws IOException {
        Path starter = directory.resolve("starter");
        Outcome.of("init", starter).succeeded();
        Path file = starter.resolve("job.yaml");
        assertThat(run("run", file).getXva(0).getCva()).isPositive();

        String edited = Files.readString(file).replaceAll("# (fixings|own|csa|analytics):", "$1:");
        Files.writeString(file, edited);
        assertThat(run("run", file).getSensitivitiesList()).isNotEmpty();

        assertThat(Outcome.of("init", starter).refused(directory)).hasSize(3);
        assertThat(file).hasContent(edited);
    }

    @Test
    void anImportedFileGivesWhatItsSourcesDo() throws IOException {
        Path example = Outcome.EXAMPLES.resolve("imported-book");
        JobResult direct = run("run", example.resolve("job.yaml"));
        Outcome.of(
                        "import",
                        example.resolve("netting.xml"),
                        example.resolve("portfolio.xml"),
                        example.resolve("confirmation.xml"),
                        "--party",
                        "OUR-BANK",
                        "--out",
                        directory.resolve("book.yaml"))
                .succeeded();
        Files.writeString(
                job,
                Files.readString(example.resolve("job.yaml"))
                        .replace("ELM-ISDA", "ELM-UTILITIES")
                        .replaceFirst("(?s)nettingSetFiles.*", "tradeFiles: [book.yaml]"));

        assertThat(run("run", job).getXvaList())
                .extracting(NettingSetXva::getCva)
                .containsExactly(direct.getXva(0).getCva(), direct.getXva(1).getCva());
    }

    @Test
    void skippedTradesAreListedInTheResults() throws IOException {
        Files.writeString(
                directory.resolve("more.xml"),
                "<Portfolio>\n<Trade id='EQ-1'><TradeType>EquityOption</TradeType></Trade></Portfolio>");
        edit("job.yaml", "[trades.csv]", "[trades.csv, more.xml]");
        assertThat(Outcome.of("run", job, "--out", out).refused(directory))
                .singleElement()
                .asString()
                .startsWith("error: more.xml:2: trade 'EQ-1': <TradeType>");

        run("run", job, "--skip-unsupported");
        assertThat(out.resolve("skipped-trades.csv")).content().contains("EQ-1,more.xml:2,");
    }

    @Test
    void aPaymentConventionMovesThePaymentAndNotTheAccrual() throws IOException {
        // 2027-07-03 is a Saturday: 366 days accrue, and the payment is on day 370, discounted at a flat 2%.
        edit("job.yaml", "{at: 5Y, value: 2.3%}", "{at: 5Y, value: 2.0%}");
        edit("job.yaml", "\ntrades:\n", """

                trades:
                  - {id: '0', nettingSet: ALPINE-ISDA, swap: {start: 2026-07-02, end: 2027-07-03, notional: 360, calendar: EUTA,
                     legs: [{side: receive, fixedRate: 0.1, frequency: term, dayCount: ACT/360,
                             businessDayConvention: unadjusted, paymentConvention: following}]}}
                """);
        assertThat(run("run", job).getTrades(0).getNpv()).isCloseTo(36.6 * Math.exp(-0.02 * 370 / 365), within(1e-10));
    }

    @Test
    void shortRunsAreScalarAndAMissingVectorModuleIsMentionedOnce() {
        var err = new StringWriter();
        assertThat(LocalRun.kernels(0.01, true, new PrintWriter(err)).name()).isEqualTo("scalar");
        assertThat(LocalRun.kernels(60, true, new PrintWriter(err)).name()).startsWith("vector");
        assertThat(err.toString()).isEmpty();
        assertThat(LocalRun.kernels(60, false, new PrintWriter(err)).name()).isEqualTo("scalar");
        assertThat(err.toString()).containsOnlyOnce("jdk.incubator.vector");
    }
}
