package io.xvagrid.scheduler.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job when it is accepted, and never changes.
 *
 * @param id sorts by the time of submission
 * @param estimatedSeconds of work on one core
 * @param memoryBytes the heap that a scheduler needs to plan and run it
 * @param changeHash of a what-if's base id and change; otherwise empty
 * @param traceParent the span that submitted it; empty while tracing is off
 */
public record Submission(
        String id,
        String tenant,
        @Nullable String requestId,
        String contentHash,
        String name,
        int priority,
        Instant createTime,
        @Nullable Instant deadline,
        double estimatedSeconds,
        long memoryBytes,
        String changeHash,
        String traceParent) {}
