package io.xvagrid.scheduler.grpc;

import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.xvagrid.v1.JobServiceGrpc;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds health and reflection, which anyone may call. */
final class OpenServices implements ServerInterceptor {
    private static final int MOST_CALLS = 128;
    private static final int MOST_BYTES = 16 << 10;
    private static final Status TOO_LARGE =
            Status.RESOURCE_EXHAUSTED.withDescription("a call of this service may send at most 16 kB");

    private final Semaphore calls = new Semaphore(MOST_CALLS);

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        if (JobServiceGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName())) {
            return next.startCall(call, headers);
        }
        if (!calls.tryAcquire()) {
            call.close(Status.UNAVAILABLE.withDescription("too many calls of health and reflection"), new Metadata());
            return new ServerCall.Listener<>() {};
        }
        // A call's context is cancelled however the call ends.
        Context.current().addListener(context -> calls.release(), Runnable::run);
        ServerCall<Q, R> guarded = new ClosedOnce<>(call);
        AtomicLong onWire = new AtomicLong();
        AtomicLong inflated = new AtomicLong();
        InboundMeter.current().onWireBytes(bytes -> {
            if (onWire.addAndGet(bytes) > MOST_BYTES) {
                guarded.close(TOO_LARGE, new Metadata());
            }
        });
        InboundMeter.current().onInflatedBytes(bytes -> {
            if (inflated.addAndGet(bytes) > MOST_BYTES && onWire.get() <= MOST_BYTES) {
                guarded.close(TOO_LARGE, new Metadata());
                throw TOO_LARGE.asRuntimeException();
            }
        });
        return next.startCall(guarded, headers);
    }

    /** A call that two threads may close, and that sends nothing afterwards. */
    private static final class ClosedOnce<Q, R> extends SimpleForwardingServerCall<Q, R> {
        private boolean closed;

        ClosedOnce(ServerCall<Q, R> call) {
            super(call);
        }

        @Override
        public synchronized void sendHeaders(Metadata headers) {
            if (!closed) {
                super.sendHeaders(headers);
            }
        }

        @Override
        public synchronized void sendMessage(R message) {
            if (!closed) {
                super.sendMessage(message);
            }
        }

        @Override
        public synchronized void close(Status status, Metadata trailers) {
            if (!closed) {
                closed = true;
                super.close(status, trailers);
            }
        }
    }
}
