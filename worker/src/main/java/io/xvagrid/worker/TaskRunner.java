package io.xvagrid.worker;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.xvagrid.cluster.Traces;
import io.xvagrid.cluster.Vitals;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.WarmUp;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one task on the calling thread, and turns whatever happens into an outcome. */
final class TaskRunner {
    private static final Logger log = LoggerFactory.getLogger(TaskRunner.class);

    /** Kept draws let a what-if, and the later tasks of a job, skip most of the simulation. */
    private final DrawCache draws = new DrawCache(Math.min(Runtime.getRuntime().maxMemory() / 4, 1L << 30));

    private final Kernels kernels;
    private final Traces traces;
    private final BooleanSupplier warm;
    private final Timer time;
    private final Counter paths;
    private final Counter failures;

    TaskRunner(Kernels kernels, MeterRegistry registry, Traces traces) {
        this.traces = traces;
        this.kernels = kernels;
        warm = WarmUp.start(kernels);
        time = Timer.builder("xva.worker.task")
                .description("Run time of the tasks that succeeded")
                .register(registry);
        paths = Counter.builder("xva.worker.paths")
                .description("Paths simulated, counted once for each task")
                .register(registry);
        failures = Counter.builder("xva.worker.task.failures")
                .description("Tasks that threw")
                .register(registry);
    }

    Outcome.Builder run(Supplier<Plan> source, Assignment assignment, BooleanSupplier cancelled) {
        Traces.Step span = (assignment.getTraceParent().isEmpty() ? Traces.OFF : traces)
                .start("task", assignment.getTraceParent())
                .tag("xva.job", assignment.getJobId())
                .tag("xva.task", assignment.getTask().getId())
                .tag("xva.paths", assignment.getTask().getPaths());
        Outcome.Builder outcome = outcomeOf(source, assignment.getTask(), cancelled);
        if (outcome.hasFailure() || outcome.hasInvalidJob()) {
            span.fail(outcome.getKindCase().name());
        }
        span.end();
        return outcome;
    }

    private Outcome.Builder outcomeOf(Supplier<Plan> source, Task task, BooleanSupplier cancelled) {
        try {
            Plan plan = source.get();
            long start = System.nanoTime();
            boolean vectorPays = warm.getAsBoolean() || task.getEstimatedSeconds() >= WarmUp.WORTH_SECONDS;
            Partial partial = plan.run(task, vectorPays ? kernels : Kernels.scalar(), draws, cancelled);
            long nanos = System.nanoTime() - start;
            time.record(nanos, TimeUnit.NANOSECONDS);
            paths.increment((double) task.getPaths());
            return Outcome.newBuilder().setPartial(partial).setSeconds(nanos / 1e9);
        } catch (CancellationException e) {
            return Outcome.newBuilder().setReturned(true);
        } catch (InvalidJobException e) {
            return Outcome.newBuilder().setInvalidJob(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            // Errors too: a task that overflows its stack must still be answered, and leave its slot alive.
            Vitals.check(e);
            log.warn("Task {} failed", task.getId(), e);
            failures.increment();
            return Outcome.newBuilder().setFailure(e.toString());
        }
    }
}
