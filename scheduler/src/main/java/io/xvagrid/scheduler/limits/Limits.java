package io.xvagrid.scheduler.limits;

import io.xvagrid.engine.Estimate;
import io.xvagrid.v1.Job;
import java.time.Duration;
import java.util.Map;

/**
 * The most that a scheduler accepts.
 *
 * @param jobMemoryMb for one job on the scheduler, and also for all that run there at once
 * @param taskMemoryMb for one task on a worker
 * @param planningMemoryMb for reading and planning one request, and also for all at once
 * @param planningTime for one request
 */
public record Limits(
        int trades,
        int paths,
        int dates,
        int messageMb,
        int jobMemoryMb,
        int taskMemoryMb,
        int planningMemoryMb,
        Duration planningTime,
        Quotas quotas) {
    public static final int MB = 1 << 20;

    /** Sized for this JVM's heap. */
    public static Limits defaults() {
        int heapMb = (int) (Runtime.getRuntime().maxMemory() / MB);
        Quota quota = new Quota(
                heapMb / 2,
                Math.max(2, Runtime.getRuntime().availableProcessors()),
                128,
                Math.min(2 * heapMb, 4_000),
                10_000);
        return new Limits(
                2_000_000,
                1 << 26,
                20_000,
                Math.min(256, heapMb / 16),
                heapMb / 2,
                4096,
                heapMb / 2,
                Duration.ofMinutes(10),
                new Quotas(quota, Map.of()));
    }

    public long jobMemoryBytes() {
        return jobMemoryMb * (long) MB;
    }

    /** The most that the running jobs of one tenant hold. */
    public long memoryBytesOf(String tenant) {
        return Math.min(jobMemoryMb, quotas.of(tenant).memoryMb()) * (long) MB;
    }

    /** The checks that need no planning. */
    public void check(Job job) {
        require("max-trades", "the job has %d trades", job.getTradesCount(), trades);
        require(
                "max-trades",
                "the earlier job has %d trades",
                job.getAnalytics().getExplain().getTradesCount(),
                trades);
        require("max-paths", "the job has %d paths", job.getSimulation().getPaths(), paths);
        require(
                "max-dates",
                "the job has %d dates",
                job.getSimulation().getGrid().getDatesCount(),
                dates);
    }

    public void check(String tenant, Estimate estimate, long memoryBytes) {
        String needs = "the job needs about %d MB on the scheduler";
        require("max-paths", "the job has %d paths", estimate.paths(), paths);
        require("max-dates", "the job has %d dates", estimate.dates(), dates);
        require("max-job-memory-mb", needs, memoryBytes / MB, jobMemoryMb);
        require(
                "max-tenant-memory-mb",
                needs,
                memoryBytes / MB,
                quotas.of(tenant).memoryMb());
        require("max-task-memory-mb", "a task needs about %d MB on a worker", estimate.taskBytes() / MB, taskMemoryMb);
    }

    public void checkQueue(String tenant, int unfinished) {
        require(
                "max-queued-jobs",
                "the tenant would have %d unfinished jobs",
                unfinished + 1L,
                quotas.of(tenant).queuedJobs());
    }

    private static void require(String limit, String what, long value, long allowed) {
        if (value > allowed) {
            throw new OverLimitException(limit, what.replace("%d", Long.toString(value)), allowed);
        }
    }
}
