package io.xvagrid.scheduler.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.xvagrid.scheduler.store.StoredValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.LongFunction;

/** A reply that gRPC copies into its buffers a piece at a time, so that a stored result is never whole on the heap. */
final class ReplyBytes extends InputStream implements KnownLength, Drainable {
    private final int size;
    private final LongFunction<ByteString> pieces;
    private ByteString piece = ByteString.EMPTY;
    private int position;

    private ReplyBytes(int size, LongFunction<ByteString> pieces) {
        this.size = size;
        this.pieces = pieces;
    }

    static InputStream of(MessageLite message) {
        return new ReplyBytes(message.getSerializedSize(), from -> message.toByteString());
    }

    static InputStream of(StoredValue value) {
        return new ReplyBytes(Math.toIntExact(value.size()), value::piece);
    }

    @Override
    public int available() {
        return size - position;
    }

    @Override
    public int drainTo(OutputStream target) throws IOException {
        int length = available();
        while (position < size) {
            take(size).writeTo(target);
        }
        return length;
    }

    @Override
    public int read() {
        return position < size ? take(1).byteAt(0) & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        if (position == size) {
            return -1;
        }
        ByteString next = take(length);
        next.copyTo(bytes, offset);
        return next.size();
    }

    private ByteString take(int most) {
        if (piece.isEmpty()) {
            piece = pieces.apply(position);
        }
        ByteString next = piece.substring(0, Math.min(most, piece.size()));
        piece = piece.substring(next.size());
        position += next.size();
        return next;
    }
}
