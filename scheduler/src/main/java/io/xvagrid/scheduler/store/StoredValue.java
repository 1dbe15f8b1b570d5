package io.xvagrid.scheduler.store;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** A job, a checkpoint or a result in the store. It is read a piece at a time, and holds no connection in between. */
public final class StoredValue {
    public static final int PIECE_BYTES = 512 << 10;

    private final long size;
    private final LongFunction<Optional<ByteString>> pieces;

    StoredValue(long size, LongFunction<Optional<ByteString>> pieces) {
        this.size = size;
        this.pieces = pieces;
    }

    public long size() {
        return size;
    }

    /**
     * The piece that starts where the one before it ended.
     *
     * @throws GoneException if the value has been deleted or replaced since it was found
     */
    public ByteString piece(long firstByte) {
        return pieces.apply(firstByte).orElseThrow(GoneException::new);
    }

    public ByteString whole() {
        List<ByteString> all = new ArrayList<>();
        for (long read = 0; read < size; read += all.get(all.size() - 1).size()) {
            all.add(piece(read));
        }
        return ByteString.copyFrom(all);
    }

    /** The value is no longer in the store. */
    public static final class GoneException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        GoneException() {
            super("the job was deleted while it was being read");
        }
    }
}
