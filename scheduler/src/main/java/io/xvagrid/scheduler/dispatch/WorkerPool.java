package io.xvagrid.scheduler.dispatch;

import static java.util.stream.Collectors.toMap;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Peer;
import io.xvagrid.v1.WorkerState;
import io.xvagrid.v1.WorkerStatus;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a session with each worker in the cluster. Membership only says where to call: a worker gets tasks once gRPC
 * has authenticated it and it has named this engine version. Thread-safe.
 */
public final class WorkerPool implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(WorkerPool.class);

    private final Dispatcher dispatcher;
    private final String engineVersion;
    private final @Nullable GridTls tls;
    private final Runnable onWorkerReady;
    private final Map<String, WorkerSession> sessions = new ConcurrentHashMap<>();

    public WorkerPool(Dispatcher dispatcher, String engineVersion, @Nullable GridTls tls, Runnable onWorkerReady) {
        this.dispatcher = dispatcher;
        this.engineVersion = engineVersion;
        this.tls = tls;
        this.onWorkerReady = onWorkerReady;
    }

    /** Ends the sessions of workers that have left, and opens one with each member that has none. */
    public synchronized void follow(List<Peer> members) {
        Map<String, Peer> workers =
                members.stream().filter(Peer::isWorker).collect(toMap(Peer::id, peer -> peer, (one, other) -> one));
        sessions.forEach((id, session) -> {
            if (!workers.containsKey(id)) {
                sessions.remove(id);
                session.end("it left the cluster");
            }
        });
        for (Peer worker : workers.values()) {
            WorkerSession before = sessions.get(worker.id());
            if (before == null || before.hasEnded()) {
                connect(
                        worker,
                        before == null ? "not reached yet" : before.status().getMessage());
            }
        }
    }

    /** In order of address. */
    public List<WorkerStatus> workers() {
        return sessions.values().stream()
                .map(WorkerSession::status)
                .sorted(Comparator.comparing(WorkerStatus::getAddress))
                .toList();
    }

    public long count(WorkerState state) {
        return workers().stream().filter(worker -> worker.getState() == state).count();
    }

    /** Why no task can run, if none can. */
    public Optional<String> whyIdle() {
        if (dispatcher.slots() > 0) {
            return Optional.empty();
        }
        return Optional.of("waiting for a worker: "
                + workers().stream()
                        .findFirst()
                        .map(worker -> worker.getAddress() + " gets no tasks (" + worker.getMessage() + ")")
                        .orElse("none has joined the cluster"));
    }

    private void connect(Peer worker, String message) {
        ManagedChannel channel;
        try {
            channel = channelTo(HostAndPort.fromString(worker.address()));
        } catch (IllegalArgumentException | IllegalStateException e) {
            log.debug("A member advertises no usable address", e);
            return;
        }
        WorkerSession session =
                new WorkerSession(worker.address(), message, channel, dispatcher, engineVersion, onWorkerReady);
        session.open();
        sessions.put(worker.id(), session);
    }

    private ManagedChannel channelTo(HostAndPort address) {
        return NettyChannelBuilder.forAddress(
                        new InetSocketAddress(InetAddresses.forString(address.getHost()), address.getPort()),
                        tls == null ? InsecureChannelCredentials.create() : tls.channelCredentials())
                .overrideAuthority(GridTls.WORKER_NAME)
                .disableRetry()
                // Finds a broken path to a worker that the cluster can still hear.
                .keepAliveTime(15, TimeUnit.SECONDS)
                .build();
    }

    @Override
    public synchronized void close() {
        sessions.values().forEach(session -> session.end("the scheduler is stopping"));
        sessions.clear();
    }
}
