package io.xvagrid.worker;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.xvagrid.cluster.Monitoring;
import io.xvagrid.engine.Plan;
import io.xvagrid.grid.v1.FromWorker;
import io.xvagrid.grid.v1.Hello;
import io.xvagrid.grid.v1.ToWorker;
import io.xvagrid.grid.v1.WorkerServiceGrpc;
import io.xvagrid.kernels.Kernels;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** WorkerService: any number of schedulers share this worker's slots and plans. */
final class WorkerApi extends WorkerServiceGrpc.WorkerServiceImplBase {
    /** The other quarter of the heap is for kept draws. */
    private final Slots slots =
            new Slots(Duration.ofMillis(50), Runtime.getRuntime().maxMemory() / 4 * 3);

    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private final Hello hello;
    private final PlanCache plans;
    private final TaskRunner runner;
    private boolean draining;

    WorkerApi(Hello hello, Function<ByteString, Plan> decoder, Monitoring monitoring) {
        MeterRegistry registry = monitoring.registry();
        this.hello = hello;
        plans = new PlanCache(decoder);
        runner = new TaskRunner(Kernels.fastest(), registry, monitoring.traces());
        slots.start(hello.getSlots());
        Gauge.builder("xva.worker.slots", hello::getSlots)
                .description("Tasks that this worker can run at a time")
                .register(registry);
        Gauge.builder("xva.worker.busy.slots", slots::busy)
                .description("Tasks that are running")
                .register(registry);
        Gauge.builder("xva.worker.schedulers", sessions::size)
                .description("Schedulers that have a session with this worker")
                .register(registry);
    }

    @Override
    public synchronized StreamObserver<ToWorker> work(StreamObserver<FromWorker> stream) {
        Session session =
                new Session((ServerCallStreamObserver<FromWorker>) stream, slots, plans, runner, sessions::remove);
        if (draining) {
            stream.onError(
                    Status.UNAVAILABLE.withDescription("the worker is stopping").asException());
        } else {
            sessions.add(session);
            session.greet(hello);
        }
        return session;
    }

    /** Whether any scheduler gives this worker tasks. */
    boolean isUsable() {
        return sessions.stream().anyMatch(Session::isWelcome);
    }

    /** Finishes the tasks that have begun, as far as the time allows, and hands back the rest. */
    void drain(Duration timeout) throws InterruptedException {
        synchronized (this) {
            draining = true;
        }
        sessions.forEach(Session::announceDraining);
        slots.drain().forEach(Slots.Work::giveBack);
        try {
            slots.awaitIdle(timeout);
        } finally {
            sessions.forEach(Session::finish);
        }
    }
}
