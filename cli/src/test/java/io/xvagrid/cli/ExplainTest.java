package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.v1.CvaChange;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetXva;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainTest {
    private static final String JOB = """
            valuationDate: 2026-06-30
            currency: EUR
            market:
              curves:
                - {name: EUR, currency: EUR, discount: true, indices: [EUR-EURIBOR-6M],
                   quotes: [{type: swap, tenor: 2Y, value: 2.2%}, {type: swap, tenor: 5Y, value: 2.5%}]}
                - {name: USD, currency: USD, discount: true, zeroRates: [{at: 1Y, value: 4%}]}
              fxRates: [{pair: EUR/USD, value: 1.1}]
              swaptionVols: [{currency: EUR, type: normal, quotes: [{expiry: 1Y, tenor: 2Y, value: 80bp}]}]
            models:
              - {currency: EUR, hullWhite: {meanReversion: 0.03, calibration: {swaptions: [{expiry: 1Y, tenor: 2Y}]}}}
              - {currency: USD, hullWhite: {meanReversion: 0.03, volatility: [{value: 1%}]}}
            fxModels: [{pair: EUR/USD, volatility: [{value: 10%}]}]
            counterparties: [{id: C, recovery: 40%, cdsSpreads: [{at: 5Y, value: 120bp}]}]
            nettingSets:
              - {id: A, counterparty: C, csa: {threshold: 50000, marginPeriodOfRisk: 14D}}
              - {id: B, counterparty: C}
            simulation: {paths: 256, grid: {step: 6M}}
            trades:
              - {id: S, nettingSet: A, swap: {start: 2026-07-09, end: 4Y, notional: 1e7, legs: [
                 {side: pay, fixedRate: 2.4%, frequency: 1Y, dayCount: 30/360}, {side: receive, index: EUR-EURIBOR-6M}]}}
              - {id: F, nettingSet: B, fxForward: {date: 2028-09-01, receive: {currency: USD, amount: 1.1e6}, pay: {currency: EUR, amount: 1e6}}}
              - {id: FEE, nettingSet: B, cashflows: {flows: [{date: 2027-03-01, amount: 30000}]}}
            """;

    /** A part's column, and an edit that belongs to it alone. */
    private record Edit(String part, String pattern, String replacement) {
        String on(String job) {
            assertThat(job).containsPattern(pattern);
            return job.replaceFirst(pattern, replacement);
        }
    }

    @TempDir
    private Path directory;

    static List<Edit> edits() {
        return List.of(
                new Edit("ended_trades", ".*id: FEE.*\n", ""),
                new Edit("time", "2026-06-30", "2026-07-03"),
                new Edit("rates", "2.5%", "2.6%"),
                new Edit("volatilities", "80bp", "90bp"),
                new Edit("fx", "value: 1.1}", "value: 1.08}"),
                new Edit("credit", "120bp", "150bp"),
                new Edit("terms", "50000", "90000"),
                new Edit("amended_trades", "2.4%", "2.3%"),
                new Edit(
                        "new_trades",
                        "\\z",
                        "  - {id: NEW, nettingSet: B, cashflows: {flows: [{date: 2028-03-01, amount: 9000}]}}\n"));
    }

    private Outcome explain(String before, String after) throws IOException {
        return Outcome.of(
                "explain", write("before.yaml", before), write("after.yaml", after), "--out", directory.resolve("out"));
    }

    private JobResult explained(String before, String after) throws IOException {
        Outcome outcome = explain(before, after);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return Outcome.result(directory.resolve("out"));
    }

    private double cva(String job) throws IOException {
        Path out = Files.createTempDirectory(directory, "run");
        Outcome.of("run", write("alone.yaml", job), "--out", out);
        return Outcome.result(out).getXvaList().stream()
                .mapToDouble(NettingSetXva::getCva)
                .sum();
    }

    private Path write(String name, String job) throws IOException {
        return Files.writeString(directory.resolve(name), job);
    }

    private static double part(CvaChange row, String column) {
        return (double) row.getField(CvaChange.getDescriptor().findFieldByName(column));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void jobsThatDifferInOneThingPutTheWholeChangeThere(Edit edit) throws IOException {
        JobResult result = explained(JOB, edit.on(JOB));
        assertThat(Math.abs(result.getExplainTotal(0).getChange())).isGreaterThan(0.1);
        assertThat(result.getExplainList()).hasSize(2).allSatisfy(row -> {
            for (Edit other : edits()) {
                assertThat(part(row, other.part()))
                        .as(other.part())
                        .isEqualTo(other.equals(edit) ? row.getChange() : 0);
            }
        });
    }

    @Test
    void eachPartIsTheDifferenceOfTwoPlainRunsWithASmallError() throws IOException {
        List<String> chain = new ArrayList<>(List.of(JOB));
        edits().forEach(edit -> chain.add(edit.on(chain.get(chain.size() - 1))));
        CvaChange book = explained(JOB, chain.get(chain.size() - 1)).getExplainTotal(0);
        double level = cva(JOB);
        assertThat(book.getCvaBefore()).isCloseTo(level, within(1e-8));
        for (int i = 0; i < edits().size(); i++) {
            double next = cva(chain.get(i + 1));
            assertThat(part(book, edits().get(i).part()))
                    .as(edits().get(i).part())
                    .isCloseTo(next - level, within(1e-8));
            level = next;
        }
        assertThat(book.getCvaAfter()).isCloseTo(level, within(1e-8));
        assertThat(book.getTimeStdErr()).isPositive();
        assertThat(book.getRatesStdErr()).isPositive().isLessThan(book.getCvaBeforeStdErr() / 2);
    }

    @Test
    void aSetAndItsCurrencyMayEndOrBeNew() throws IOException {
        String euros =
                JOB.replaceAll("(?m)^.*(USD|id: B,|nettingSet: B).*\n", "").replace("120bp", "130bp");
        CvaChange ended = explained(JOB, euros).getExplain(1);
        assertThat(ended.getEndedTrades()).isNegative().isEqualTo(-ended.getCvaBefore());
        JobResult result = explained(euros, JOB);
        assertThat(result.getExplain(1).getNewTrades())
                .isPositive()
                .isEqualTo(result.getExplain(1).getCvaAfter());
        assertThat(result.getExplain(0).getCredit())
                .isNegative()
                .isCloseTo(result.getExplain(0).getChange(), within(1e-8));
    }

    @Test
    void timeTakesTheLaterFixingsAndDropsPointsThatHavePassed() throws IOException {
        String before = JOB.replace("{at: 1Y, value: 4%}", "{at: 2026-07-02, value: 4%}, {at: 1Y, value: 4%}");
        String after = JOB.replace("2026-06-30", "2026-07-15")
                .replace("  fxRates", "  fixings: [{index: EUR-EURIBOR-6M, date: 2026-07-07, value: 2.1%}]\n  fxRates");
        assertThat(explained(before, after).getExplainList())
                .allSatisfy(row -> assertThat(row.getTime()).isNotZero().isEqualTo(row.getChange()));
    }

    @Test
    void aStepThatCannotBeValuedJoinsTheNextWithAWarning() throws IOException {
        JobResult result = explained(JOB, JOB.replace("EURIBOR-6M", "EURIBOR-3M"));
        assertThat(result.getWarningsList())
                .anyMatch(warning -> warning.getDescription().contains("the part rates cannot be valued"));
        assertThat(result.getExplain(0).getAmendedTrades())
                .isNotZero()
                .isEqualTo(result.getExplain(0).getChange());
    }

    @Test
    void errorsNameTheirOwnJobAndAnotherSeedIsNoCause() throws IOException {
        assertThat(explain(JOB.replace("end: 4Y", "end: 4X"), JOB).err()).contains("before.yaml:20");
        assertThat(explain(JOB.replace("2026-06-30", "2026-07-01"), JOB).err())
                .contains("expected the earlier job first");
        JobResult result = explained(JOB.replace("paths: 256", "paths: 256, seed: 5"), JOB);
        assertThat(result.getExplainTotal(0).getChange()).isZero();
        assertThat(result.getWarningsList())
                .anyMatch(warning -> warning.getField().equals("analytics.explain.simulation"));
    }
}
