package io.xvagrid.engine.resolve;

import io.xvagrid.engine.resolve.check.PlanningMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;

/**
 * Threads that a caller lends for planning a large book. They change nothing in the plan.
 *
 * @param ways the most parts to cut work into: one for the calling thread, and the rest for the executor
 */
public record PlanningThreads(Executor executor, int ways) {
    public static final PlanningThreads NONE = new PlanningThreads(Runnable::run, 1);

    /** Fewer trades than this do not earn back what each part works out afresh. */
    private static final int LEAST_TRADES = 1000;

    /** The calling thread and more of the common pool, up to one for each core. */
    public static PlanningThreads ofCommonPool(int most) {
        return new PlanningThreads(
                ForkJoinPool.commonPool(), Math.min(most, Runtime.getRuntime().availableProcessors()));
    }

    /** No more ways than so many trades are worth. */
    public PlanningThreads forTrades(int trades) {
        return new PlanningThreads(executor, Math.max(1, Math.min(ways, trades / LEAST_TRADES)));
    }

    /** Cuts a list into consecutive parts, and returns what each gives, in order. */
    public <T, R> List<R> map(List<T> items, Function<List<T>, R> work) {
        List<CompletableFuture<R>> others = new ArrayList<>();
        for (int way = 1; way < ways; way++) {
            List<T> part = part(items, way);
            others.add(CompletableFuture.supplyAsync(PlanningMeter.shared(() -> work.apply(part)), executor));
        }
        List<R> results = new ArrayList<>(List.of(work.apply(part(items, 0))));
        try {
            others.forEach(other -> results.add(other.join()));
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
        return results;
    }

    private <T> List<T> part(List<T> items, int way) {
        return items.subList((int) ((long) items.size() * way / ways), (int) ((long) items.size() * (way + 1) / ways));
    }
}
