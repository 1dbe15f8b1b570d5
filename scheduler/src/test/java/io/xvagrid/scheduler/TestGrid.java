package io.xvagrid.scheduler;

import static org.awaitility.Awaitility.await;

import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.access.AuditLog;
import io.xvagrid.scheduler.access.Tokens;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.limits.Quota;
import io.xvagrid.scheduler.limits.Quotas;
import io.xvagrid.scheduler.store.Database;
import io.xvagrid.worker.Worker;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Real schedulers, workers and clients in this process, on loopback, with a scripted engine. */
final class TestGrid implements AutoCloseable {
    static final String ALICE = "alice-0123456789abcdef";
    static final String BOB = "bob-0123456789abcdef";
    static final Quota QUOTA = new Quota(2_000, 2, 128, 100, 20);
    static final Limits LIMITS = limits(2_000, Map.of());

    /** No task is expected to be quick, so that none is duplicated while a test holds it. */
    final ScriptedEngine engine = new ScriptedEngine(600);

    // For the schedulers that are started from now on.
    Access access = new Access(Tokens.of("alice " + ALICE + "\nbob " + BOB, "the test"), null, AuditLog.OFF);
    Limits limits = LIMITS;

    private final String name = UUID.randomUUID().toString();
    private final Path data;
    private final Deque<Runnable> stops = new ArrayDeque<>();

    TestGrid(Path data) {
        this.data = data;
    }

    static org.awaitility.core.ConditionFactory soon() {
        return await().atMost(Duration.ofSeconds(90)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(25));
    }

    static Limits limits(int jobMemoryMb, Map<String, Quota> quotas) {
        return new Limits(
                1_000,
                100_000,
                10,
                32,
                jobMemoryMb,
                Integer.MAX_VALUE,
                500,
                Duration.ofMinutes(10),
                new Quotas(QUOTA, quotas));
    }

    static String get(int port, String path) throws IOException {
        try (InputStream body =
                URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    NodeConfig node(@Nullable GridTls tls, Scheduler... seeds) {
        return NodeConfig.local(Stream.of(seeds).map(Scheduler::clusterAddress).toList(), name, tls);
    }

    Scheduler scheduler(Scheduler... seeds) {
        return scheduler(node(null, seeds), null, Duration.ofDays(1));
    }

    Scheduler scheduler(NodeConfig node, @Nullable Identity tls, Duration retention) {
        Scheduler scheduler = Scheduler.start(new SchedulerConfig(
                node,
                () -> Database.sqlite(data),
                tls,
                access,
                limits,
                retention,
                Duration.ofSeconds(1),
                3,
                engine.planner()));
        stops.push(scheduler::close);
        return scheduler;
    }

    Worker worker(NodeConfig node, int slots, String version) {
        Worker worker = new Worker(new Worker.Config(node, slots, Duration.ofSeconds(90), version, engine::load));
        stops.addLast(worker::close);
        return worker;
    }

    Worker worker(int slots, Scheduler... seeds) {
        return worker(node(null, seeds), slots, ScriptedEngine.VERSION);
    }

    XvaClient client(String token, Scheduler... schedulers) {
        return client(builder(schedulers).token(token));
    }

    XvaClient client(XvaClient.Builder builder) {
        XvaClient client = builder.build();
        stops.push(client::close);
        return client;
    }

    static XvaClient.Builder builder(Scheduler... schedulers) {
        return XvaClient.builder(Stream.of(schedulers)
                        .map(scheduler -> scheduler.address().toString())
                        .toArray(String[]::new))
                .connectTimeout(Duration.ofSeconds(90));
    }

    @Override
    public void close() {
        stops.forEach(Runnable::run);
    }
}
