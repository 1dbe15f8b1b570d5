package io.xvagrid.scheduler.limits;

import java.util.List;

/**
 * The most that one tenant has of one scheduler at a time.
 *
 * @param memoryMb for its running jobs
 * @param plannings requests that are being planned
 * @param calls open calls with one answer
 * @param streams open watches and downloads
 * @param queuedJobs unfinished jobs, over the whole grid
 */
public record Quota(int memoryMb, int plannings, int calls, int streams, int queuedJobs) {
    public static final List<String> NAMES = List.of("memory-mb", "plannings", "calls", "streams", "queued-jobs");

    /** With another value for one of {@link #NAMES}. */
    public Quota with(String name, int value) {
        return switch (name) {
            case "memory-mb" -> new Quota(value, plannings, calls, streams, queuedJobs);
            case "plannings" -> new Quota(memoryMb, value, calls, streams, queuedJobs);
            case "calls" -> new Quota(memoryMb, plannings, value, streams, queuedJobs);
            case "streams" -> new Quota(memoryMb, plannings, calls, value, queuedJobs);
            case "queued-jobs" -> new Quota(memoryMb, plannings, calls, streams, value);
            default -> throw new IllegalArgumentException("there is no quota " + name);
        };
    }
}
