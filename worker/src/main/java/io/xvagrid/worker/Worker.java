package io.xvagrid.worker;

import com.google.common.net.HostAndPort;
import com.google.protobuf.ByteString;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.Status;
import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.GrpcPort;
import io.xvagrid.cluster.Monitoring;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Peer;
import io.xvagrid.cluster.Periodic;
import io.xvagrid.engine.Plan;
import io.xvagrid.grid.v1.Hello;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running worker. It holds nothing that cannot be computed again. */
public final class Worker implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Worker.class);

    /** Plans come in chunks, but a task holds its regression coefficients whole. */
    private static final int MAX_MESSAGE_BYTES = 1 << 30;

    /**
     * What a worker offers.
     *
     * @param drainTimeout how long running tasks may take to finish when the worker stops
     * @param decoder the engine's way from {@link Plan#encode()} back to a plan
     */
    public record Config(
            NodeConfig node,
            int threads,
            Duration drainTimeout,
            String engineVersion,
            Function<ByteString, Plan> decoder) {}

    private final AtomicBoolean closed = new AtomicBoolean();
    private final Duration drainTimeout;
    private final Monitoring monitoring;
    private final WorkerApi api;
    private final GrpcPort port;
    private final Enrolment enrolment;
    private final Periodic renewals;

    /** Listens at once, and joins the cluster as soon as a scheduler is there. */
    public Worker(Config config) {
        NodeConfig node = config.node();
        GridTls tls = node.gridTls();
        node.requireSecured(tls == null ? List.of(GridTls.FLAGS) : List.of());
        drainTimeout = config.drainTimeout();
        monitoring = new Monitoring(node, "worker");
        Hello hello = Hello.newBuilder()
                .setEngineVersion(config.engineVersion())
                .setSlots(config.threads())
                .build();
        api = new WorkerApi(hello, config.decoder(), monitoring);
        try {
            port = new GrpcPort(
                    node,
                    tls == null ? InsecureServerCredentials.create() : tls.serverCredentials(),
                    tls == null ? api.bindService() : ServerInterceptors.intercept(api, new SchedulersOnly()),
                    server -> server.maxInboundMessageSize(MAX_MESSAGE_BYTES));
        } catch (RuntimeException e) {
            monitoring.close();
            throw e;
        }
        enrolment = new Enrolment(
                node,
                new Peer(UUID.randomUUID().toString(), true, port.address().toString(), ""));
        // A rollout removes an old worker as soon as a new one is ready.
        monitoring.probe(() -> true, () -> !closed.get() && enrolment.hasScheduler() && api.isUsable());
        log.info(
                "Worker with {} slots and engine {} on {}; metrics on port {}",
                config.threads(),
                config.engineVersion(),
                port.address(),
                monitoring.port());
        enrolment.start();
        renewals = new Periodic(
                "secrets", Duration.ofSeconds(2), () -> Optional.ofNullable(tls).ifPresent(GridTls::reload));
        renewals.start();
    }

    public HostAndPort address() {
        return port.address();
    }

    public int httpPort() {
        return monitoring.port();
    }

    /** Drains, and only then leaves the cluster, which would make the schedulers drop its tasks. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        log.info("Draining");
        try {
            api.drain(drainTimeout);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        port.close(() -> {});
        enrolment.close();
        renewals.close();
        monitoring.close();
        log.info("Stopped");
    }

    private static final class SchedulersOnly implements ServerInterceptor {
        @Override
        public <Q, R> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
            if (GridTls.isScheduler(call)) {
                return next.startCall(call, headers);
            }
            call.close(
                    Status.PERMISSION_DENIED.withDescription(
                            "the caller's certificate lacks the DNS name " + GridTls.SCHEDULER_NAME),
                    new Metadata());
            return new ServerCall.Listener<>() {};
        }
    }
}
