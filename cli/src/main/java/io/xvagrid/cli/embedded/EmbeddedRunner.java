package io.xvagrid.cli.embedded;

import io.xvagrid.engine.Engine;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.Progress;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs a plan in this process: tasks on a pool of threads, and the merge on the calling thread. */
public final class EmbeddedRunner {
    private EmbeddedRunner() {}

    public static Plan plan(Job job, int threads) {
        return Engine.planToRunHere(job, PlanningThreads.ofCommonPool(threads));
    }

    public static JobResult run(Plan plan, Kernels kernels, int threads, Consumer<Progress> listener) {
        Execution execution = plan.start(new Capacity(threads, Long.MAX_VALUE, heapForTasks() / threads));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        var partials = new ExecutorCompletionService<Partial>(pool);
        try {
            int out = 0;
            while (!execution.isFinished()) {
                // One task in waiting keeps the threads busy during a merge, and bounds the partials in memory.
                for (; out <= threads; out++) {
                    Optional<Task> task = execution.nextTask();
                    if (task.isEmpty()) {
                        break;
                    }
                    partials.submit(() -> plan.run(task.get(), kernels, pool::isShutdown));
                }
                if (out == 0) {
                    throw new IllegalStateException("the job is unfinished, yet has no task to run");
                }
                // The listener hears from us during a long task too, so that a user sees that the run is alive.
                Future<Partial> finished = partials.poll(1, TimeUnit.SECONDS);
                if (finished != null) {
                    execution.merge(outcome(finished));
                    out--;
                }
                listener.accept(execution.progress());
            }
            return execution.result();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } finally {
            pool.shutdownNow();
        }
    }

    /** Larger tasks draw the paths fewer times. A third of the free heap is left for the result and the collector. */
    private static long heapForTasks() {
        Runtime runtime = Runtime.getRuntime();
        return (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) * 2 / 3;
    }

    private static Partial outcome(Future<Partial> finished) throws InterruptedException {
        try {
            return finished.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
