package io.xvagrid.scheduler.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.scheduler.api.Outlet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One gRPC call that has been let in: its request's bytes, its replies and its end. Thread-safe. */
final class Exchange extends ServerCall.Listener<InputStream> {
    private static final int READ_BYTES = 256 << 10;

    private final ServerCall<InputStream, InputStream> stream;
    private final Call call;
    private final BiConsumer<Exchange, ByteString> handler;
    private final Executor threads;
    private final AtomicLong counted = new AtomicLong();
    private final AtomicBoolean refused = new AtomicBoolean();
    private @Nullable ByteString request;
    private volatile Runnable onReady = () -> {};
    private volatile Runnable onEnd = () -> {};
    private boolean headersSent;
    private boolean closed;

    /** The handler gets the request once it is whole. It must end the call, or throw what {@link Call#answer} throws. */
    Exchange(
            ServerCall<InputStream, InputStream> stream,
            Call call,
            BiConsumer<Exchange, ByteString> handler,
            Executor threads) {
        this.stream = stream;
        this.call = call;
        this.handler = handler;
        this.threads = threads;
    }

    Call call() {
        return call;
    }

    /** Counts bytes of the request, and ends the call when they are too many. It does not block. */
    void count(long bytes) {
        try {
            counted.addAndGet(bytes);
            call.lease().receive(bytes);
        } catch (RuntimeException e) {
            if (!refused.getAndSet(true)) {
                threads.execute(() -> fail(e));
            }
        }
    }

    /** For a stream: what to do now and whenever the reader has caught up, and what to do when it has gone. */
    void follow(Runnable resume, Runnable end) {
        onReady = resume;
        onEnd = end;
        resume.run();
    }

    <T> Outlet<T> outlet(Function<T, InputStream> encoder) {
        return new Outlet<>() {
            @Override
            public boolean isReady() {
                return stream.isReady() && !stream.isCancelled();
            }

            @Override
            public void send(T message) {
                Exchange.this.send(encoder.apply(message));
            }

            @Override
            public void complete() {
                close(Status.OK, new Metadata());
            }

            @Override
            public void fail(RuntimeException error) {
                Exchange.this.fail(error);
            }
        };
    }

    /** The only reply. */
    void reply(InputStream message) {
        try {
            send(message);
            close(Status.OK, new Metadata());
        } catch (RuntimeException e) {
            // gRPC wraps what the store throws while a result is being copied.
            fail(e.getCause() instanceof RuntimeException cause ? cause : e);
        }
    }

    @Override
    public void onMessage(InputStream message) {
        if (request != null) {
            fail(Status.INTERNAL.withDescription("the call takes one request").asRuntimeException());
            return;
        }
        ByteString bytes = ByteString.EMPTY;
        try {
            while (!refused.get()) {
                byte[] part = message.readNBytes(READ_BYTES);
                if (part.length == 0) {
                    break;
                }
                bytes = bytes.concat(UnsafeByteOperations.unsafeWrap(part));
                // A compressed message grows beyond what was counted on the wire.
                count(Math.max(0, bytes.size() - counted.get()));
            }
            request = bytes;
        } catch (IOException e) {
            fail(Status.INTERNAL
                    .withDescription("the request cannot be decompressed")
                    .asRuntimeException());
        }
    }

    @Override
    public void onHalfClose() {
        ByteString bytes = request;
        request = ByteString.EMPTY;
        if (refused.get()) {
            return;
        }
        if (bytes == null) {
            fail(Status.INTERNAL.withDescription("the call has no request").asRuntimeException());
            return;
        }
        try {
            handler.accept(this, bytes);
        } catch (StatusRuntimeException recorded) {
            close(recorded);
        }
    }

    @Override
    public void onReady() {
        onReady.run();
    }

    @Override
    public void onCancel() {
        onComplete();
    }

    /** gRPC calls this only once the last byte has left its buffers. */
    @Override
    public void onComplete() {
        onEnd.run();
        call.close();
    }

    private synchronized void send(InputStream message) {
        if (closed) {
            return;
        }
        if (!headersSent) {
            headersSent = true;
            stream.sendHeaders(new Metadata());
        }
        stream.sendMessage(message);
    }

    private synchronized void fail(RuntimeException error) {
        refused.set(true);
        if (!closed) {
            close(call.refuse(error));
        }
    }

    private void close(StatusRuntimeException refusal) {
        close(refusal.getStatus(), Objects.requireNonNullElseGet(refusal.getTrailers(), Metadata::new));
    }

    private synchronized void close(Status status, Metadata trailers) {
        if (!closed) {
            closed = true;
            stream.close(status, trailers);
        }
    }
}
