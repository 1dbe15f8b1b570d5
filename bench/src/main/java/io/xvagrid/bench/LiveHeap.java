package io.xvagrid.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The heap that work really needs. A process's size tells only how lazy its collector is. */
final class LiveHeap {
    private static final int SAMPLES = 20;

    private LiveHeap() {}

    /** Forces collections evenly through work of a known length, and returns the most that survived one. */
    static double peakMegabytes(Supplier<?> work, double seconds) {
        long before = afterCollection();
        long peak = before;
        CompletableFuture<?> running = CompletableFuture.supplyAsync(work);
        while (!running.isDone()) {
            LockSupport.parkNanos((long) (seconds * 1e9 / SAMPLES));
            peak = Math.max(peak, afterCollection());
        }
        running.join();
        return (peak - before) / 1e6;
    }

    private static long afterCollection() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
