package io.xvagrid.cli.embedded;

import io.xvagrid.engine.Engine;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.Progress;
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
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs a plan in this process: tasks on a pool of threads, and the merge on the calling thread. */
public final class EmbeddedRunner {
    private EmbeddedRunner() {}

    /** Plans on the calling thread and, for a large book, on more of the common pool. */
    public static Plan plan(Job job, int threads) {
        int ways = Math.min(threads, Runtime.getRuntime().availableProcessors());
        return Engine.plan(job, new PlanningThreads(ForkJoinPool.commonPool(), ways));
    }

    public static JobResult run(Plan plan, Kernels kernels, int threads, Consumer<Progress> listener) {
        Execution execution = plan.start(threads);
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
