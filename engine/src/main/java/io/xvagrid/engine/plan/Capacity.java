package io.xvagrid.engine.plan;

/**
 * What a job is split for.
 *
 * @param slots the tasks that run at a time
 * @param partialBytes the heap for the partials of the tasks that are out
 * @param taskBytes the heap that one task may take
 */
public record Capacity(int slots, long partialBytes, long taskBytes) {
    /** What any slot has for a task. */
    private static final long LEAST_TASK_BYTES = 256L << 20;

    public Capacity {
        slots = Math.max(1, slots);
        taskBytes = Math.max(LEAST_TASK_BYTES, taskBytes);
    }

    public static Capacity of(int slots) {
        return new Capacity(slots, Long.MAX_VALUE, 0);
    }
}
