package io.xvagrid.client;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The schedulers that a client may use, and the one that it uses now. Thread-safe. */
final class Servers implements AutoCloseable {
    /** A scheduler's address, and the channel to it. */
    record Endpoint(String address, ManagedChannel channel) {}

    private final List<Endpoint> endpoints;
    private final @Nullable Supplier<String> token;
    private final Duration connectTimeout;
    private final Duration retryTimeout;
    private final AtomicInteger current = new AtomicInteger();
    private volatile boolean everReached;
    private volatile boolean closed;

    Servers(
            List<URI> addresses,
            ChannelCredentials credentials,
            @Nullable Supplier<String> token,
            Duration connectTimeout,
            Duration retryTimeout) {
        this.endpoints = addresses.stream()
                .map(address -> new Endpoint(address.getAuthority(), channel(address, credentials)))
                .toList();
        this.connectTimeout = connectTimeout;
        this.retryTimeout = retryTimeout;
        this.token = token;
    }

    int count() {
        return endpoints.size();
    }

    Endpoint current() {
        return endpoints.get(current.get());
    }

    /** Of many calls that fail together, only the first moves on. */
    void moveOnFrom(Endpoint failed) {
        int index = endpoints.indexOf(failed);
        current.compareAndSet(index, (index + 1) % count());
        // gRPC's own backoff grows to two minutes, which would keep a restarted scheduler out of reach.
        failed.channel().resetConnectBackoff();
    }

    Metadata headers() {
        Metadata headers = new Metadata();
        if (token != null) {
            headers.put(
                    Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER),
                    "Bearer " + checked(token.get()));
        }
        return headers;
    }

    /** Drops the space around a token. */
    static String checked(String token) {
        if (!token.strip().matches("[!-~]+")) {
            throw new IllegalArgumentException("a token is one word of ASCII characters");
        }
        return token.strip();
    }

    void reached() {
        everReached = true;
    }

    /** A wrong address should show soon, but a grid that has been seen is worth waiting for. */
    Duration patience() {
        return everReached ? retryTimeout : connectTimeout;
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        endpoints.forEach(endpoint -> endpoint.channel().shutdownNow());
    }

    private static ManagedChannel channel(URI address, ChannelCredentials credentials) {
        return Grpc.newChannelBuilder("dns:///" + address.getAuthority(), credentials)
                .disableRetry()
                .disableServiceConfigLookUp()
                .maxInboundMessageSize(Integer.MAX_VALUE)
                // Pings find a frozen scheduler, even one that accepts the connection and then says nothing.
                .keepAliveTime(10, TimeUnit.SECONDS)
                .keepAliveTimeout(10, TimeUnit.SECONDS)
                .keepAliveWithoutCalls(true)
                .build();
    }
}
