package io.xvagrid.cluster;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;

/** Content hashes. */
public final class Digests {
    private Digests() {}

    /** In hexadecimal. */
    public static String sha256(ByteString bytes) {
        Hasher hasher = Hashing.sha256().newHasher();
        bytes.asReadOnlyByteBufferList().forEach(hasher::putBytes);
        return hasher.hash().toString();
    }
}
