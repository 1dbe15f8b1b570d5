package io.xvagrid.scheduler.grpc;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Hears of a call's bytes as they arrive. gRPC hands a message over only once it has buffered all of it, which is too
 * late to bound what many calls hold together.
 */
final class InboundMeter extends ServerStreamTracer {
    static final ServerStreamTracer.Factory FACTORY = new ServerStreamTracer.Factory() {
        @Override
        public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
            return new InboundMeter();
        }
    };

    private static final Context.Key<InboundMeter> CURRENT = Context.key("inbound meter");

    private volatile LongConsumer onWire = bytes -> {};
    private volatile LongConsumer onInflated = bytes -> {};

    /** Of the call that this thread is starting. No byte is read before the call asks for a message. */
    static InboundMeter current() {
        return Objects.requireNonNull(CURRENT.get(), "the server has no meter");
    }

    /** The listener is called on a network thread, and must neither block nor throw. */
    void onWireBytes(LongConsumer listener) {
        onWire = listener;
    }

    /** The listener hears of a compressed message's bytes as they are read, and may throw to stop that. */
    void onInflatedBytes(LongConsumer listener) {
        onInflated = listener;
    }

    @Override
    public Context filterContext(Context context) {
        return context.withValue(CURRENT, this);
    }

    @Override
    public void inboundWireSize(long bytes) {
        onWire.accept(bytes);
    }

    @Override
    public void inboundUncompressedSize(long bytes) {
        onInflated.accept(bytes);
    }
}
