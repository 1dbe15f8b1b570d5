package io.xvagrid.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.TradeValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Runs jobs on the calling thread, and reads their tables. */
final class Runs {
    private Runs() {}

    static JobResult run(Job.Builder job) {
        return run(job.build(), 1, Kernels.scalar());
    }

    static JobResult run(Job job, int slots, Kernels kernels) {
        Plan plan = Engine.planToRunHere(job, PlanningThreads.NONE);
        return finish(plan, plan.start(slots), kernels);
    }

    /** Takes all the tasks that are ready, and merges them in a shuffled order. */
    static JobResult finish(Plan plan, Execution execution, Kernels kernels) {
        Random random = new Random(1);
        while (!execution.isFinished()) {
            List<Task> ready = readyTasks(execution);
            assertThat(ready).isNotEmpty();
            Collections.shuffle(ready, random);
            for (Task task : ready) {
                assertThat(execution.merge(plan.run(task, kernels, () -> false)))
                        .isTrue();
            }
        }
        return execution.result();
    }

    static List<Task> readyTasks(Execution execution) {
        List<Task> ready = new ArrayList<>();
        for (Optional<Task> task = execution.nextTask(); task.isPresent(); task = execution.nextTask()) {
            ready.add(task.get());
        }
        return ready;
    }

    static List<NettingSetExposure> profile(JobResult result, String set) {
        List<NettingSetExposure> rows = result.getExposureList().stream()
                .filter(row -> row.getNettingSet().equals(set))
                .toList();
        assertThat(rows).isNotEmpty();
        return rows;
    }

    static NettingSetXva xva(JobResult result, String set) {
        return result.getXvaList().stream()
                .filter(row -> row.getNettingSet().equals(set))
                .findFirst()
                .orElseThrow();
    }

    static TradeValue value(JobResult result, String trade) {
        return result.getTradesList().stream()
                .filter(row -> row.getTrade().equals(trade))
                .findFirst()
                .orElseThrow();
    }

    static double[] column(List<NettingSetExposure> rows, ToDoubleFunction<NettingSetExposure> column) {
        return rows.stream().mapToDouble(column).toArray();
    }

    static double peak(double[] values) {
        return DoubleStream.of(values).map(Math::abs).max().orElseThrow();
    }

    /** Every value is within a share of the expected profile's peak. */
    static void assertClose(String what, double[] actual, double[] expected, double shareOfPeak) {
        assertThat(peak(expected)).as(what).isPositive();
        assertThat(actual).as(what).containsExactly(expected, within(shareOfPeak * peak(expected)));
    }

    /** The job has one error, at a field and with some words in its text. */
    static void assertRefused(Job.Builder job, String field, String words) {
        assertThat(Engine.validate(job.build()).violations()).singleElement().satisfies(error -> {
            assertThat(error.getField()).isEqualTo(field);
            assertThat(error.getDescription()).contains(words);
        });
    }
}
