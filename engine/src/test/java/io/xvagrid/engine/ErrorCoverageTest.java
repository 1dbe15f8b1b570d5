package io.xvagrid.engine;

import static io.xvagrid.engine.Jobs.HULL_WHITE;
import static io.xvagrid.engine.Jobs.LMM;
import static io.xvagrid.engine.Jobs.bermudan;
import static io.xvagrid.engine.Jobs.flat;
import static io.xvagrid.engine.Jobs.hullWhite;
import static io.xvagrid.engine.Jobs.payer;
import static io.xvagrid.engine.Jobs.simulating;
import static io.xvagrid.engine.Jobs.swap;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Over 16 seeds, a figure spreads as far as its standard error says, within half of that either way. */
class ErrorCoverageTest {
    private static final int SEEDS = 16;

    @ParameterizedTest
    @ValueSource(
            strings = {HULL_WHITE, "g2 { a: 0.1 sigma { value: 0.04 } b: 0.2 eta { value: 0.045 } rho: -0.99 }", LMM})
    void aBermudansErrorsCountTheNoiseOfTraining(String model) {
        List<JobResult> runs = runs(simulating(
                flat(0.03, model).addTrades(bermudan("B", 2, 5, 0.03)),
                "paths: 4096 valuation { training_paths: 4096 }"));

        assertCovered(
                "cva",
                runs,
                1,
                (run, i) -> run.getXva(0).getCva(),
                (run, i) -> run.getXva(0).getCvaStdErr());
        assertCovered(
                "ead",
                runs,
                1,
                (run, i) -> run.getXva(0).getEadImm(),
                (run, i) -> run.getXva(0).getEadImmStdErr());
        assertProfileCovered(runs, 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {2000, 70_000})
    void exactAndSketchedQuantilesHaveTheirErrors(int paths) {
        assertProfileCovered(
                runs(simulating(
                        hullWhite().addTrades(swap("S", payer(0, 5, 0.03))),
                        "sampling: SAMPLING_PSEUDO_RANDOM paths: " + paths)),
                8);
    }

    @Test
    void aJobRunToAPrecisionMeetsItOverSeeds() {
        List<JobResult> runs = runs(simulating(
                hullWhite().addTrades(bermudan("B", 1, 3, 0.03)),
                "paths: 262144 precision { cva_relative_std_err: 0.001 } valuation { training_paths: 1024 }"));
        double[] cvas = runs.stream().mapToDouble(run -> run.getXva(0).getCva()).toArray();

        assertThat(Math.sqrt(StatUtils.variance(cvas)) / StatUtils.mean(cvas)).isLessThan(0.0015);
    }

    private static void assertProfileCovered(List<JobResult> runs, int dates) {
        assertCovered(
                "ee",
                runs,
                dates,
                (run, i) -> run.getExposure(i + 1).getEe(),
                (run, i) -> run.getExposure(i + 1).getEeStdErr());
        assertCovered(
                "pfe",
                runs,
                dates,
                (run, i) -> run.getExposure(i + 1).getPfe(0),
                (run, i) -> run.getExposure(i + 1).getPfeStdErr(0));
    }

    private static List<JobResult> runs(Job.Builder job) {
        return IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Runs.run(simulating(job, "seed: " + seed).build(), 1, Kernels.fastest()))
                .toList();
    }

    /** Takes the root mean square of the ratio over so many rows. */
    private static void assertCovered(
            String what,
            List<JobResult> runs,
            int rows,
            BiFunction<JobResult, Integer, Double> value,
            BiFunction<JobResult, Integer, Double> error) {
        double squares = IntStream.range(0, rows)
                .mapToDouble(row -> StatUtils.variance(runs.stream()
                                .mapToDouble(run -> value.apply(run, row))
                                .toArray())
                        * SEEDS
                        / StatUtils.sumSq(runs.stream()
                                .mapToDouble(run -> error.apply(run, row))
                                .toArray()))
                .sum();
        assertThat(Math.sqrt(squares / rows)).as(what).isBetween(0.5, 1.5);
    }
}
