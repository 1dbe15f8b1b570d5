package io.xvagrid.cluster;

import com.google.protobuf.ByteString;
import io.grpc.stub.CallStreamObserver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Sends messages in order, and only as fast as the peer reads. A message that waits here shares its bytes with its
 * source, where gRPC would hold a copy for each stream. Thread-safe, and never blocks.
 */
public final class Outbox<T> {
    private static final int CHUNK_BYTES = 1 << 20;

    private final CallStreamObserver<T> stream;
    private final Queue<T> waiting = new ArrayDeque<>();
    private boolean completing;
    private boolean closed;

    /** Must be called where gRPC allows a stream's handlers to be set. */
    public Outbox(CallStreamObserver<T> stream) {
        this.stream = stream;
        stream.setOnReadyHandler(this::flush);
    }

    /** Views of at most 1 MiB each; always at least one. */
    public static List<ByteString> chunks(ByteString bytes) {
        List<ByteString> chunks = new ArrayList<>();
        int from = 0;
        do {
            int to = from + Math.min(CHUNK_BYTES, bytes.size() - from);
            chunks.add(bytes.substring(from, to));
            from = to;
        } while (from < bytes.size());
        return chunks;
    }

    public void send(T message) {
        sendAll(List.of(message));
    }

    /** No other message comes between these. */
    public synchronized void sendAll(List<T> messages) {
        if (!closed && !completing) {
            waiting.addAll(messages);
            flush();
        }
    }

    /** Ends the stream after the messages that wait. */
    public synchronized void complete() {
        completing = true;
        flush();
    }

    /** Drops what waits, since the stream has ended. */
    public synchronized void discard() {
        closed = true;
        waiting.clear();
    }

    private synchronized void flush() {
        while (!waiting.isEmpty() && stream.isReady()) {
            stream.onNext(waiting.remove());
        }
        if (completing && !closed && waiting.isEmpty()) {
            closed = true;
            stream.onCompleted();
        }
    }
}
