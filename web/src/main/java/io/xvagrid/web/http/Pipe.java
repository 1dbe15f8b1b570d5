package io.xvagrid.web.http;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * A reply of many pieces, of which one at most waits for the reader. It holds no thread meanwhile, and the piece lies
 * outside the heap, as gRPC's do. Thread-safe.
 */
public final class Pipe {
    private final Content.Sink sink;
    private final Callback done;
    private final Executor threads;
    private volatile Runnable onReady = () -> {};
    private ByteBuffer buffer = BufferUtil.EMPTY_BUFFER;
    private @Nullable ByteString last;
    private boolean writing;
    private boolean ended;

    public Pipe(Content.Sink sink, Callback done, Executor threads) {
        this.sink = sink;
        this.done = done;
        this.threads = threads;
    }

    /** Runs this on another thread whenever the reader has taken a piece. */
    public void onReady(Runnable resume) {
        onReady = resume;
    }

    public synchronized boolean isReady() {
        return !writing && last == null && !ended;
    }

    public synchronized boolean hasEnded() {
        return ended;
    }

    /** Returns false, and drops the piece, unless it was ready. */
    public synchronized boolean offer(ByteString piece) {
        if (!isReady()) {
            return false;
        }
        writing = true;
        if (buffer.capacity() < piece.size()) {
            buffer = ByteBuffer.allocateDirect(piece.size());
        }
        piece.copyTo(buffer.clear());
        sink.write(false, buffer.flip(), Callback.from(() -> threads.execute(this::taken), this::lost));
        return true;
    }

    /** Ends the reply with these bytes, after the piece that is on its way. */
    public synchronized void end(ByteString bytes) {
        if (last == null) {
            last = bytes;
            endIfDue();
        }
    }

    /** Drops the connection, so that the reader cannot take a part for the whole. */
    public synchronized void abort(Throwable cause) {
        if (!ended) {
            ended = true;
            done.failed(cause);
        }
    }

    private void lost(Throwable cause) {
        threads.execute(() -> abort(cause));
    }

    private void taken() {
        synchronized (this) {
            writing = false;
            endIfDue();
        }
        onReady.run();
    }

    private void endIfDue() {
        if (last != null && !writing && !ended) {
            ended = true;
            sink.write(true, last.asReadOnlyByteBuffer(), done);
        }
    }
}
