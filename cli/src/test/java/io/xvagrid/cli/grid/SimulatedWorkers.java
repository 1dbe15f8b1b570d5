package io.xvagrid.cli.grid;

import com.google.protobuf.ByteString;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.xvagrid.cluster.Outbox;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.Plan;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.FromWorker;
import io.xvagrid.grid.v1.Hello;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.ToWorker;
import io.xvagrid.grid.v1.WorkerServiceGrpc;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A process that poses as any number of workers, one for each connection. It answers each task with a {@link RecordedPartials recorded partial} after a set delay, or after the task's estimated time.
 * The small job's tasks get no delay.
 */
public final class SimulatedWorkers extends WorkerServiceGrpc.WorkerServiceImplBase {
    /** Stands for each task's own estimated time. */
    static final long AS_ESTIMATED = -1;

    private static final long SMALL_PATHS = 1024;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    /** It makes the partials, so that the timer never waits for one. */
    private final ExecutorService recorder = Executors.newSingleThreadExecutor();

    private final Map<String, RecordedPartials> recorded = new HashMap<>();
    private final Map<String, CompletableFuture<Plan>> plans = new ConcurrentHashMap<>();
    private final int slots;
    private final long delayMillis;

    private SimulatedWorkers(int slots, long delayMillis) {
        this.slots = slots;
        this.delayMillis = delayMillis;
    }

    /** The arguments are the port, the slots of each worker, and the delay in milliseconds. */
    public static void main(String[] arguments) throws Exception {
        NettyServerBuilder.forAddress(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0])))
                .addService(new SimulatedWorkers(Integer.parseInt(arguments[1]), Long.parseLong(arguments[2])))
                .permitKeepAliveTime(5, TimeUnit.SECONDS)
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .directExecutor()
                .build()
                .start()
                .awaitTermination(20, TimeUnit.MINUTES);
        System.exit(0);
    }

    @Override
    public StreamObserver<ToWorker> work(StreamObserver<FromWorker> stream) {
        ((ServerCallStreamObserver<FromWorker>) stream).setOnCancelHandler(() -> {});
        Outbox<FromWorker> outbox = new Outbox<>((ServerCallStreamObserver<FromWorker>) stream);
        Hello.Builder hello =
                Hello.newBuilder().setEngineVersion(Engine.VERSION).setSlots(slots);
        outbox.send(FromWorker.newBuilder().setHello(hello).build());
        return new Session(outbox);
    }

    private long delayOf(Task task) {
        if (delayMillis == AS_ESTIMATED) {
            return Math.round(1e3 * task.getEstimatedSeconds());
        }
        return task.getPaths() < SMALL_PATHS ? 0 : delayMillis;
    }

    private final class Session implements StreamObserver<ToWorker> {
        private final Outbox<FromWorker> outbox;
        private final Set<Long> unanswered = ConcurrentHashMap.newKeySet();
        private ByteString planSoFar = ByteString.EMPTY;

        Session(Outbox<FromWorker> outbox) {
            this.outbox = outbox;
        }

        @Override
        public void onNext(ToWorker message) {
            if (message.hasPlanChunk()) {
                planSoFar = planSoFar.concat(message.getPlanChunk().getData());
                if (message.getPlanChunk().getLast()) {
                    plans.get(message.getPlanChunk().getPlanHash()).complete(Engine.load(planSoFar));
                    planSoFar = ByteString.EMPTY;
                }
            } else if (message.hasAssignment()) {
                start(message.getAssignment());
            } else if (message.hasCancel() && unanswered.remove(message.getCancel())) {
                outbox.send(FromWorker.newBuilder()
                        .setOutcome(Outcome.newBuilder()
                                .setAttempt(message.getCancel())
                                .setReturned(true))
                        .build());
            }
        }

        /** The workers share their plans, so one of them asks for each. */
        @SuppressWarnings("FutureReturnValueIgnored") // A failure shows as a job that never ends.
        private void start(Assignment assignment) {
            long attempt = assignment.getAttempt();
            long taskId = assignment.getTask().getId();
            long delay = delayOf(assignment.getTask());
            long due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(delay);
            unanswered.add(attempt);
            plans.computeIfAbsent(assignment.getPlanHash(), hash -> {
                        outbox.send(FromWorker.newBuilder().setNeedPlan(hash).build());
                        return new CompletableFuture<>();
                    })
                    .thenApplyAsync(
                            plan -> recorded.computeIfAbsent(
                                            assignment.getPlanHash(), hash -> new RecordedPartials(plan))
                                    .of(assignment.getTask()),
                            recorder)
                    .thenAccept(payload -> timer.schedule(
                            () -> answer(attempt, taskId, payload, delay),
                            due - System.nanoTime(),
                            TimeUnit.NANOSECONDS));
        }

        private void answer(long attempt, long taskId, ByteString payload, long delay) {
            if (!unanswered.remove(attempt)) {
                return;
            }
            List<ByteString> chunks = Outbox.chunks(payload);
            chunks.subList(0, chunks.size() - 1)
                    .forEach(chunk -> outbox.send(
                            FromWorker.newBuilder().setPartialChunk(chunk).build()));
            outbox.send(FromWorker.newBuilder()
                    .setOutcome(Outcome.newBuilder()
                            .setAttempt(attempt)
                            .setSeconds(delay / 1e3)
                            .setPartial(
                                    Partial.newBuilder().setTaskId(taskId).setPayload(chunks.get(chunks.size() - 1))))
                    .build());
        }

        @Override
        public void onError(Throwable error) {
            outbox.discard();
        }

        @Override
        public void onCompleted() {
            outbox.complete();
        }
    }
}
