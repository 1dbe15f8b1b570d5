package io.xvagrid.cli.grid;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.xvagrid.cluster.Outbox;
import io.xvagrid.engine.Engine;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.FromWorker;
import io.xvagrid.grid.v1.Hello;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.ToWorker;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.grid.v1.WorkerServiceGrpc;
import io.xvagrid.kernels.Kernels;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A process that poses as any number of workers, one for each connection. It computes one real partial for each plan
 * and size of task, and from then on replays it after a set delay. The small job's tasks get no delay.
 */
public final class SimulatedWorkers extends WorkerServiceGrpc.WorkerServiceImplBase {
    private static final long SMALL_PATHS = 1024;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, ByteString> payloads = new ConcurrentHashMap<>();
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
                .awaitTermination(10, TimeUnit.MINUTES);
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

    /** Sums that all claimed the same blocks would replace each other, and never be merged. */
    private static ByteString forBlocksOf(Task task, ByteString payload) {
        try {
            WorkDone.Builder done = WorkDone.parseFrom(payload).toBuilder();
            if (!done.hasSubtree()) {
                return payload;
            }
            done.getSubtreeBuilder()
                    .setFirstBlock(Work.parseFrom(task.getPayload()).getRange().getFirstBlock());
            return done.build().toByteString();
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Session implements StreamObserver<ToWorker> {
        private final Outbox<FromWorker> outbox;
        private final Map<String, CompletableFuture<ByteString>> plans = new HashMap<>();

        Session(Outbox<FromWorker> outbox) {
            this.outbox = outbox;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // A failure shows as a job that never ends.
        public void onNext(ToWorker message) {
            if (message.hasPlanChunk()) {
                plans.get(message.getPlanChunk().getPlanHash())
                        .complete(message.getPlanChunk().getData());
            } else if (message.hasAssignment()) {
                Assignment assignment = message.getAssignment();
                long delay = assignment.getTask().getPaths() < SMALL_PATHS ? 0 : delayMillis;
                plans.computeIfAbsent(assignment.getPlanHash(), hash -> {
                            outbox.send(
                                    FromWorker.newBuilder().setNeedPlan(hash).build());
                            return new CompletableFuture<>();
                        })
                        .thenAccept(plan ->
                                timer.schedule(() -> answer(assignment, plan, delay), delay, TimeUnit.MILLISECONDS));
            }
        }

        private void answer(Assignment assignment, ByteString plan, long delay) {
            Task task = assignment.getTask();
            ByteString payload = payloads.computeIfAbsent(assignment.getPlanHash() + task.getPaths(), key -> {
                ByteString real = Engine.load(plan)
                        .run(task, Kernels.scalar(), () -> false)
                        .getPayload();
                System.out.println("partial of " + task.getPaths() + " paths: " + real.size() + " bytes");
                return real;
            });
            List<ByteString> chunks = Outbox.chunks(forBlocksOf(task, payload));
            chunks.subList(0, chunks.size() - 1)
                    .forEach(chunk -> outbox.send(
                            FromWorker.newBuilder().setPartialChunk(chunk).build()));
            outbox.send(FromWorker.newBuilder()
                    .setOutcome(Outcome.newBuilder()
                            .setAttempt(assignment.getAttempt())
                            .setSeconds(delay / 1e3)
                            .setPartial(Partial.newBuilder()
                                    .setTaskId(task.getId())
                                    .setPayload(chunks.get(chunks.size() - 1))))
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
