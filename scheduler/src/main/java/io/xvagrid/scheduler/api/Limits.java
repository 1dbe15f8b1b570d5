package io.xvagrid.scheduler.api;

import io.xvagrid.engine.Estimate;
import io.xvagrid.v1.Job;

/**
 * The most that a scheduler accepts.
 *
 * @param jobMemoryMb for one job on the scheduler, and also for all that run there at once
 * @param taskMemoryMb for one task on a worker
 * @param queuedJobs unfinished jobs of one tenant
 */
public record Limits(
        int trades, int paths, int dates, int messageMb, int jobMemoryMb, int taskMemoryMb, int queuedJobs) {
    public static final int MB = 1 << 20;

    /** Jobs may fill half of this JVM's heap. */
    public static Limits defaults() {
        int halfHeap = (int) (Runtime.getRuntime().maxMemory() / 2 / MB);
        return new Limits(2_000_000, 1 << 26, 20_000, 256, halfHeap, 4096, 10_000);
    }

    /** The checks that need no planning. */
    void check(Job job) {
        require("max-trades", "the job has %d trades", job.getTradesCount(), trades);
        require("max-paths", "the job has %d paths", job.getSimulation().getPaths(), paths);
        require(
                "max-dates",
                "the job has %d dates",
                job.getSimulation().getGrid().getDatesCount(),
                dates);
    }

    void check(Estimate estimate, long memoryBytes) {
        require("max-paths", "the job has %d paths", estimate.paths(), paths);
        require("max-dates", "the job has %d dates", estimate.dates(), dates);
        require("max-job-memory-mb", "the job needs about %d MB on the scheduler", memoryBytes / MB, jobMemoryMb);
        require("max-task-memory-mb", "a task needs about %d MB on a worker", estimate.taskBytes() / MB, taskMemoryMb);
    }

    void checkQueue(int unfinished) {
        require("max-queued-jobs", "the tenant would have %d unfinished jobs", unfinished + 1L, queuedJobs);
    }

    private static void require(String limit, String what, long value, long allowed) {
        if (value > allowed) {
            throw Refusals.overLimit(limit, what.replace("%d", Long.toString(value)), allowed);
        }
    }
}
