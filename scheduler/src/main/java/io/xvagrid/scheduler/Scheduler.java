package io.xvagrid.scheduler;

import com.google.common.base.Ticker;
import com.google.common.net.HostAndPort;
import io.grpc.InsecureServerCredentials;
import io.xvagrid.cluster.ClusterMember;
import io.xvagrid.cluster.GrpcPort;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.Monitoring;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Peer;
import io.xvagrid.cluster.Periodic;
import io.xvagrid.cluster.SetupException;
import io.xvagrid.cluster.Threads;
import io.xvagrid.scheduler.api.Gateway;
import io.xvagrid.scheduler.api.Intake;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.scheduler.api.JobDirectory;
import io.xvagrid.scheduler.api.Watches;
import io.xvagrid.scheduler.dispatch.Dispatcher;
import io.xvagrid.scheduler.dispatch.WorkerPool;
import io.xvagrid.scheduler.grpc.GrpcJobs;
import io.xvagrid.scheduler.limits.CallBudget;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.limits.PlanningGate;
import io.xvagrid.scheduler.run.Admission;
import io.xvagrid.scheduler.run.JobEvents;
import io.xvagrid.scheduler.run.JobRunner;
import io.xvagrid.scheduler.run.PartialMemory;
import io.xvagrid.scheduler.run.RunContext;
import io.xvagrid.scheduler.run.Sweeper;
import io.xvagrid.scheduler.store.Database;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoreHealth;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.WorkerState;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running scheduler: its parts, wired together, started in order and stopped in the reverse. */
public final class Scheduler implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Scheduler.class);
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration HAND_OVER = Duration.ofSeconds(10);
    private static final Duration PLANNING_PATIENCE = Duration.ofSeconds(10);

    private final Deque<Runnable> stops;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Never shut down: its daemon threads end when idle, and a late event then needs no special case. */
    private final Executor threads = Executors.newCachedThreadPool(Threads.named("job"));

    private final Monitoring monitoring;
    private final ClusterMember cluster;
    private final WorkerPool workers;
    private final JobApi api;
    private final GrpcPort port;

    /** Returns once the scheduler serves. */
    public static Scheduler start(SchedulerConfig config) {
        return start(config, ClusterMember::peers);
    }

    /** With another source of workers than the cluster, for simulations. */
    public static Scheduler start(SchedulerConfig config, Function<ClusterMember, List<Peer>> members) {
        Deque<Runnable> stops = new ArrayDeque<>();
        try {
            return new Scheduler(config, members, stops);
        } catch (RuntimeException e) {
            stops.forEach(Runnable::run);
            throw e;
        }
    }

    private Scheduler(SchedulerConfig config, Function<ClusterMember, List<Peer>> members, Deque<Runnable> stops) {
        this.stops = stops;
        NodeConfig node = config.node();
        String version = config.planner().version();
        monitoring = new Monitoring(node, "scheduler");
        stops.push(monitoring::close);
        stops.push(config.access().audit()::close);
        Database database = config.database().get();
        stops.push(database::close);
        JobStore store = new JobStore(database);
        Peer self = new Peer(UUID.randomUUID().toString(), false, "", store.identity());
        cluster = ClusterMember.join(node, self);
        stops.push(cluster::close);
        requireOneStore(cluster, self);

        // The sweeper needs the runner and the workers, and they need to wake it.
        AtomicReference<Runnable> wakeSweeper = new AtomicReference<>(() -> {});
        Runnable sweepSoon = () -> wakeSweeper.getAcquire().run();
        Dispatcher dispatcher = new Dispatcher(config.maxTries(), Ticker.systemTicker(), monitoring.registry());
        workers = new WorkerPool(dispatcher, version, node.gridTls(), sweepSoon);
        stops.push(workers::close);
        JobEvents events = new JobEvents(cluster::announce, monitoring.registry());
        Limits limits = config.limits();
        long memoryBytes = limits.jobMemoryBytes();
        Admission admission = new Admission(limits);
        RunContext context = new RunContext(
                store,
                dispatcher,
                // Partials have what the jobs leave free, and a little more.
                new PartialMemory(() -> Math.min(memoryBytes / 2, memoryBytes / 8 * 9 - admission.usedBytes())),
                config.planner(),
                new PlanningGate(limits, PLANNING_PATIENCE, admission::usedBytes),
                monitoring.traces(),
                events,
                threads,
                Clock.systemUTC(),
                config.checkpointInterval());
        JobRunner runner = new JobRunner(context, self.id(), admission, sweepSoon);
        stops.push(() -> runner.handOver(HAND_OVER));
        Sweeper sweeper = new Sweeper(context, runner, cluster, self.id(), config.retention());
        Watches watches = new Watches(threads);
        events.listen(watches::refresh);
        cluster.onAnnouncement(runner::onForeignChange);

        Periodic sweeps = repeat(stops, "sweeper", SECOND, sweeper::sweep);
        wakeSweeper.set(sweeps::wake);
        Periodic sessions = repeat(stops, "sessions", SECOND, () -> workers.follow(members.apply(cluster)));
        cluster.onMembershipChange(() -> {
            sessions.wake();
            sweeps.wake();
        });
        repeat(stops, "stragglers", Duration.ofMillis(250), dispatcher::duplicateStragglers);
        repeat(stops, "progress", SECOND, () -> {
            runner.tick();
            watches.refreshAll();
        });
        repeat(stops, "secrets", Duration.ofSeconds(2), config::reloadSecrets);

        JobDirectory directory = new JobDirectory(store, runner, workers, config.retention());
        Intake intake = new Intake(directory, context, limits);
        // The JVM allows as much memory outside the heap as within it.
        CallBudget budget = new CallBudget(limits, Runtime.getRuntime().maxMemory() / 2);
        api = new JobApi(
                new Gateway(config.access(), budget, monitoring.traces(), monitoring.registry()),
                intake,
                directory,
                watches,
                () -> ListWorkersResponse.newBuilder()
                        .addAllWorkers(workers.workers())
                        .setEngineVersion(version)
                        .setSchedulers(cluster.schedulers().size())
                        .build(),
                dispatcher,
                context.planning());
        Identity tls = config.tls();
        port = new GrpcPort(
                node,
                tls == null ? InsecureServerCredentials.create() : tls.serverCredentials(),
                new GrpcJobs(api, threads).service(),
                GrpcJobs::configure);
        stops.push(() -> port.close(watches::endAll));
        StoreHealth health = new StoreHealth(database, store);
        repeat(stops, "health", SECOND, () -> {
            health.check();
            port.setServing(health.isUp());
        });

        GridGauges gauges = new GridGauges(monitoring.registry());
        gauges.ofStore(sweeper, health);
        gauges.ofMemory(admission, limits);
        gauges.ofCluster(cluster, workers, dispatcher);
        gauges.ofClients(watches, config.access().audit());
        monitoring.probe(cluster::isRunning, () -> !closed.get() && health.isUp());
        log.info(
                "Scheduler with engine {} serves on {}; workers join at {}; metrics on port {}",
                version,
                port.address(),
                cluster.address(),
                monitoring.port());
    }

    /** Serves JobService over a further transport, which stops first. If that cannot start, the scheduler stops. */
    public <T> T alsoServe(Function<JobApi, T> start, Consumer<T> stop) {
        try {
            T transport = start.apply(api);
            stops.push(() -> stop.accept(transport));
            return transport;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** For clients. */
    public HostAndPort address() {
        return port.address();
    }

    /** For workers and other schedulers to join. */
    public HostAndPort clusterAddress() {
        return cluster.address();
    }

    public long readyWorkers() {
        return workers.count(WorkerState.WORKER_STATE_READY);
    }

    public int httpPort() {
        return monitoring.port();
    }

    /** Sends clients elsewhere, checkpoints and releases its jobs, and leaves the cluster. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            log.info("Handing jobs over");
            stops.forEach(Runnable::run);
            log.info("Stopped");
        }
    }

    private static Periodic repeat(Deque<Runnable> stops, String name, Duration interval, Runnable action) {
        Periodic periodic = new Periodic(name, interval, action);
        stops.push(periodic::close);
        periodic.start();
        return periodic;
    }

    private static void requireOneStore(ClusterMember cluster, Peer self) {
        if (cluster.schedulers().stream().anyMatch(other -> !other.store().equals(self.store()))) {
            throw new SetupException(
                    "the schedulers at --join keep their jobs in another store, so they could not serve"
                            + " each other's. Give all the same --database, or on one host the same --data");
        }
    }
}
