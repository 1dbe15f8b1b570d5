package io.xvagrid.scheduler.run;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * Bounds the memory of the partials that are on their way or waiting to be merged. A job that is split by paths gets
 * megabytes back from each task, so on a large grid one task for each slot would fill the heap. Thread-safe.
 */
public final class PartialMemory {
    private final LongSupplier budgetBytes;
    private final Map<String, Long> bytesByJob = new ConcurrentHashMap<>();

    public PartialMemory(LongSupplier budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** Of all jobs together. */
    long budgetBytes() {
        return budgetBytes.getAsLong();
    }

    /** Whether the job is within its equal share of the budget. */
    boolean hasRoomFor(String jobId) {
        return bytesByJob.getOrDefault(jobId, 0L) <= budgetBytes.getAsLong() / Math.max(1, bytesByJob.size());
    }

    /** Negative bytes give memory back. */
    void add(String jobId, long bytes) {
        if (bytes != 0) {
            bytesByJob.merge(jobId, bytes, (held, more) -> held + more == 0 ? null : held + more);
        }
    }
}
