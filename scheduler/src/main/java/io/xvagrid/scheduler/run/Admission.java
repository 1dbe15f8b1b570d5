package io.xvagrid.scheduler.run;

import io.xvagrid.scheduler.store.Submission;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps the jobs that run at once within the scheduler's memory; the rest wait in the store. A quarter of it is kept
 * for jobs that must not wait behind a batch: short ones, and those that outrank all of their tenant's running jobs.
 * Thread-safe.
 */
final class Admission {
    private static final double SHORT_SECONDS = 5;

    private final long budgetBytes;
    private final Map<String, Submission> admitted = new HashMap<>();
    private long usedBytes;

    Admission(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** False too if the job is already admitted. */
    synchronized boolean admit(Submission job) {
        long needed = usedBytes + job.memoryBytes();
        boolean fits = admitted.isEmpty() || needed <= budgetBytes / 4 * 3 || (needed <= budgetBytes && isUrgent(job));
        if (!fits || admitted.putIfAbsent(job.id(), job) != null) {
            return false;
        }
        usedBytes = needed;
        return true;
    }

    synchronized void release(String jobId) {
        Submission job = admitted.remove(jobId);
        if (job != null) {
            usedBytes -= job.memoryBytes();
        }
    }

    private boolean isUrgent(Submission job) {
        return job.estimatedSeconds() <= SHORT_SECONDS
                || admitted.values().stream()
                        .noneMatch(other -> other.tenant().equals(job.tenant()) && other.priority() >= job.priority());
    }
}
