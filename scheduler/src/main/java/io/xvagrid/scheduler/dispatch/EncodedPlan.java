package io.xvagrid.scheduler.dispatch;

import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Digests;

/**
 * A plan as workers fetch it, and the hash by which they cache it.
 *
 * @param workerBytes the heap that a worker needs for the plan and its largest task
 */
public record EncodedPlan(String hash, ByteString bytes, long workerBytes) {
    public static EncodedPlan of(ByteString bytes, long workerBytes) {
        return new EncodedPlan(Digests.sha256(bytes), bytes, workerBytes);
    }
}
