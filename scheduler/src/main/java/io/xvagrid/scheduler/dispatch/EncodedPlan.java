package io.xvagrid.scheduler.dispatch;

import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Digests;

/** A plan as workers fetch it, and the hash by which they cache it. */
public record EncodedPlan(String hash, ByteString bytes) {
    public static EncodedPlan of(ByteString bytes) {
        return new EncodedPlan(Digests.sha256(bytes), bytes);
    }
}
