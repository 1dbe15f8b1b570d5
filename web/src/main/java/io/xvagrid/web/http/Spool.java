package io.xvagrid.web.http;

import com.google.common.io.FileBackedOutputStream;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * A whole reply that waits for its reader: on the heap if it is small, and otherwise in a private temporary file. So
 * what it was made from can be let go, however slow the reader is. Thread-safe.
 */
public final class Spool implements AutoCloseable {
    /** Writes a reply in UTF-8, in large pieces. */
    public interface Text {
        void writeTo(OutputStream out) throws IOException;
    }

    private static final int HEAP_BYTES = 16 << 10;
    private static final int PIECE_BYTES = 64 << 10;

    private final FileBackedOutputStream bytes = new FileBackedOutputStream(HEAP_BYTES);
    private InputStream unread = InputStream.nullInputStream();
    private long size;

    /** Returns the number of bytes. Call it once. */
    public synchronized long fill(Text text) {
        try {
            text.writeTo(bytes);
            bytes.close();
            unread = bytes.asByteSource().openStream();
            size = bytes.asByteSource().size();
            return size;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public synchronized long size() {
        return size;
    }

    /** Empty at the end. */
    public synchronized ByteString next() throws IOException {
        return UnsafeByteOperations.unsafeWrap(unread.readNBytes(PIECE_BYTES));
    }

    @Override
    public synchronized void close() {
        try {
            unread.close();
            bytes.reset();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
