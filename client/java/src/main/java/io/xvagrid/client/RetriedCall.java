package io.xvagrid.client;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One call, tried on one scheduler after another until it is answered. Its tries never overlap, and gRPC calls back
 * from one thread at a time, so only what cancelling touches is shared between threads.
 */
final class RetriedCall<Q, R, T> {
    /** Takes in the responses of one try. */
    interface Reader<R, T> {
        void add(R response);

        /** The outcome of a stream that has ended in good order, or empty if it must be opened again. */
        Optional<T> finish();
    }

    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 2_000;

    private final Servers servers;
    private final MethodDescriptor<Q, R> method;
    private final Q request;
    private final Supplier<Reader<R, T>> readers;
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private final Map<String, Status> failureByServer = new LinkedHashMap<>();
    private final Metadata trace = TraceContext.headers();
    private volatile @Nullable ClientCall<Q, R> call;
    private volatile boolean answerLost;
    private int failures;
    private long failingSince;

    RetriedCall(Servers servers, MethodDescriptor<Q, R> method, Q request, Supplier<Reader<R, T>> readers) {
        this.servers = servers;
        this.method = method;
        this.request = request;
        this.readers = readers;
    }

    static <Q, R> RetriedCall<Q, R, R> unary(Servers servers, MethodDescriptor<Q, R> method, Q request) {
        return new RetriedCall<>(servers, method, request, () -> new Reader<>() {
            private @Nullable R only;

            @Override
            public void add(R response) {
                only = response;
            }

            @Override
            public Optional<R> finish() {
                return Optional.ofNullable(only);
            }
        });
    }

    /** Completing or cancelling the future stops the call. */
    CompletableFuture<T> start() {
        Futures.onFailure(outcome, this::abandon);
        attempt();
        return outcome;
    }

    /** Whether an earlier try may have taken effect. */
    boolean answerWasLost() {
        return answerLost;
    }

    private void attempt() {
        if (servers.isClosed()) {
            outcome.completeExceptionally(new IllegalStateException("the client is closed"));
        }
        if (outcome.isDone()) {
            return;
        }
        Metadata headers;
        try {
            headers = servers.headers();
        } catch (RuntimeException e) {
            outcome.completeExceptionally(e);
            return;
        }
        headers.merge(trace);
        Servers.Endpoint endpoint = servers.current();
        ClientCall<Q, R> next = endpoint.channel().newCall(method, CallOptions.DEFAULT);
        // A call's methods must not run at once, and its listener may ask for more before the request is sent.
        synchronized (next) {
            call = next;
            next.start(new Attempt(endpoint, next), headers);
            next.request(1);
            next.sendMessage(request);
            next.halfClose();
        }
        if (outcome.isCompletedExceptionally()) {
            abandon();
        }
    }

    private void abandon() {
        ClientCall<Q, R> open = call;
        if (open != null) {
            synchronized (open) {
                open.cancel("the caller has stopped waiting", null);
            }
        }
    }

    private void retry(Servers.Endpoint failed, Status status) {
        servers.moveOnFrom(failed);
        failureByServer.put(failed.address(), status);
        if (failures++ == 0) {
            failingSince = System.nanoTime();
        }
        if (failures % servers.count() != 0) {
            attempt();
        } else if (failureByServer.values().stream().allMatch(Errors::isUntrusted)) {
            outcome.completeExceptionally(
                    new AuthenticationException("the certificate is not trusted" + reasons(), status.getCause()));
        } else if (System.nanoTime() - failingSince >= servers.patience().toNanos()) {
            outcome.completeExceptionally(
                    new UnavailableException("no scheduler is available" + reasons(), status.getCause()));
        } else {
            int rounds = Math.min(failures / servers.count() - 1, 10);
            long pause = Math.min(FIRST_PAUSE_MILLIS << rounds, LONGEST_PAUSE_MILLIS);
            // Jitter keeps the clients of a restarted scheduler from all coming back at once.
            long jittered = ThreadLocalRandom.current().nextLong(pause / 2, pause + 1);
            CompletableFuture.delayedExecutor(jittered, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(this::attempt);
        }
    }

    private String reasons() {
        return failureByServer.entrySet().stream()
                .map(failure -> failure.getKey() + ": " + Errors.describe(failure.getValue()))
                .collect(Collectors.joining("; ", " (", ")"));
    }

    private final class Attempt extends ClientCall.Listener<R> {
        private final Servers.Endpoint endpoint;
        private final ClientCall<Q, R> stream;
        private final Reader<R, T> reader = readers.get();
        private boolean connected;
        private boolean answered;

        Attempt(Servers.Endpoint endpoint, ClientCall<Q, R> stream) {
            this.endpoint = endpoint;
            this.stream = stream;
        }

        @Override
        public void onMessage(R response) {
            servers.reached();
            connected = true;
            answered = true;
            failures = 0;
            failureByServer.clear();
            try {
                reader.add(response);
                synchronized (stream) {
                    stream.request(1);
                }
            } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            try {
                if (!outcome.isDone()) {
                    conclude(status, trailers);
                }
            } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        }

        private void conclude(Status status, Metadata trailers) {
            // Only a server sends trailers, and only an open connection has a remote address.
            if (!trailers.keys().isEmpty()) {
                servers.reached();
            }
            connected |= stream.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) != null;
            if (status.isOk()) {
                reader.finish()
                        .ifPresentOrElse(
                                outcome::complete,
                                () -> retry(endpoint, Status.UNAVAILABLE.withDescription("the answer ended early")));
            } else if (answered && status.getCode() == Status.Code.UNAUTHENTICATED) {
                // The token has lapsed during a stream, and its source may have a new one.
                attempt();
            } else if (Errors.isTransient(status)) {
                answerLost |= connected && !Errors.isPushBack(status, trailers);
                retry(endpoint, status);
            } else {
                outcome.completeExceptionally(Errors.from(status, trailers));
            }
        }
    }
}
