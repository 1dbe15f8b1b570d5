package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.lines;
import static io.xvagrid.engine.resolve.JobText.payer;
import static io.xvagrid.engine.resolve.JobText.run;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    private static final String CSA = "netting_sets { id: 'M' counterparty: 'C' csa { margin_period_of_risk: '14D' } }";

    private static String swap(String end) {
        return trade("T", "swap {" + payer("2020-02-21", end, 0.02) + "}");
    }

    @Test
    void theDefaultGridIsWeeklyThenMonthlyThenQuarterlyWhateverTheTrades() {
        ResolvedJob longer = JobResolver.resolve(standard(swap("16M")));
        ResolvedJob shorter = JobResolver.resolve(standard(swap("1M")));

        assertThat(longer.gridDays())
                .containsExactly(
                        7, 14, 21, 28, 29, 35, 42, 49, 56, 60, 63, 70, 77, 84, 90, 121, 151, 182, 213, 243, 274, 304,
                        335, 366, 455, 547);
        assertThat(shorter.gridDays()).containsExactly(7, 14, 21, 28, 29, 35);
        assertThat(shorter.pathSettings()).isEqualTo(longer.pathSettings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            3M  | step: '3M'                      | too coarse for the netting set N
            10Y | dates: ['1M', '2M', '3M', '11Y'] | too coarse for the netting set N
            10Y | dates: ['1Y', '2Y']             | ends on 2022-02-19, before the exposure of the netting set N
            10Y | step: '2Y'                      | no date in the first year
            """)
    void aGridThatMissesExposureIsWarnedOf(String end, String grid, String warning) {
        assertThat(lines(JobResolver.resolve(standard(swap(end), "simulation { grid {" + grid + "} }"))
                        .warnings()))
                .singleElement()
                .asString()
                .startsWith("simulation.grid")
                .contains(warning);
        assertThat(JobResolver.resolve(standard(swap(end))).warnings()).isEmpty();
    }

    @Test
    void aDateThatOnlyClosesTheMarginPeriodNeedsNoNumeraire() {
        Job job = standard(
                CSA,
                swap("2021-02-19").replace("'N'", "'M'"),
                "simulation { paths: 32 grid { step: '3M' } measure { type: MEASURE_TYPE_FORWARD maturity: '1Y' } }");
        assertThat(JobResolver.resolve(job).gridDays()).endsWith(366, 455);
        assertThat(run(job).getXva(0).getCva()).isPositive();
    }

    /** A swap that is in the money today, and one under a CSA that spikes after each of our payments. */
    @ParameterizedTest
    @ValueSource(strings = {"N", "M"})
    void tradeDatesBringCvaNearTheDailySum(String set) {
        String swap =
                trade("T", "swap {" + payer("2020-02-21", "4Y", 0.018) + "}").replace("'N'", "'" + set + "'");
        Function<String, JobResult> on = grid -> run(
                standard(CSA, swap, "simulation { paths: 512 grid {" + grid + "} } analytics { allocation: true }"));
        JobResult result = on.apply("step: '1Y' trade_dates {}");

        assertThat(cva(result)).isCloseTo(cva(on.apply("step: '1D'")), withinPercentage(8));
        assertThat(result.getTrades(0).getAllocatedCva()).isCloseTo(cva(result), withinPercentage(1e-7));
    }

    private static double cva(JobResult result) {
        return result.getXva(0).getCva() + result.getXva(1).getCva();
    }
}
