package io.xvagrid.scheduler.dispatch;

import com.google.common.base.Throwables;
import com.google.protobuf.ByteString;
import io.grpc.ManagedChannel;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.xvagrid.cluster.Outbox;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.FromWorker;
import io.xvagrid.grid.v1.Hello;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.PlanChunk;
import io.xvagrid.grid.v1.ToWorker;
import io.xvagrid.grid.v1.WorkerServiceGrpc;
import io.xvagrid.v1.WorkerState;
import io.xvagrid.v1.WorkerStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The scheduler's side of one gRPC session with a worker. Once ended, it is replaced by another. Thread-safe. */
final class WorkerSession implements ClientResponseObserver<ToWorker, FromWorker>, WorkerLink {
    private static final Logger log = LoggerFactory.getLogger(WorkerSession.class);

    private final ManagedChannel channel;
    private final Dispatcher dispatcher;
    private final String engineVersion;
    private final Runnable onReady;

    /** The plan of each unanswered attempt, which the worker may ask for even after the job has gone. */
    private final Map<Long, EncodedPlan> plans = new ConcurrentHashMap<>();

    private final List<ByteString> partialChunks = new ArrayList<>();
    private volatile @Nullable Outbox<ToWorker> outbox;
    private @Nullable WorkerSlots slots;
    private WorkerStatus status;
    private boolean ended;

    /** Until the worker answers, the status shows the message given, which says how the session before ended. */
    WorkerSession(
            String address,
            String message,
            ManagedChannel channel,
            Dispatcher dispatcher,
            String engineVersion,
            Runnable onReady) {
        this.channel = channel;
        this.dispatcher = dispatcher;
        this.engineVersion = engineVersion;
        this.onReady = onReady;
        this.status = WorkerStatus.newBuilder()
                .setAddress(address)
                .setState(WorkerState.WORKER_STATE_CONNECTING)
                .setMessage(message)
                .build();
    }

    void open() {
        WorkerServiceGrpc.newStub(channel).work(this);
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    synchronized WorkerStatus status() {
        return slots == null
                ? status
                : status.toBuilder().setTasks(dispatcher.tasksOf(slots)).build();
    }

    synchronized void end(String reason) {
        if (ended) {
            return;
        }
        ended = true;
        if (!reason.equals(status.getMessage())) {
            log.info("No session with worker {}: {}", status.getAddress(), reason);
        }
        status = status.toBuilder()
                .setState(WorkerState.WORKER_STATE_CONNECTING)
                .setMessage(reason)
                .build();
        if (slots != null) {
            dispatcher.remove(slots, reason);
        }
        outbox().discard();
        plans.clear();
        channel.shutdownNow();
    }

    @Override
    public void beforeStart(ClientCallStreamObserver<ToWorker> stream) {
        outbox = new Outbox<>(stream);
    }

    @Override
    public void assign(Assignment assignment, EncodedPlan plan) {
        plans.put(assignment.getAttempt(), plan);
        outbox().send(ToWorker.newBuilder().setAssignment(assignment).build());
    }

    @Override
    public void cancel(long attempt) {
        outbox().send(ToWorker.newBuilder().setCancel(attempt).build());
    }

    @Override
    public synchronized void onNext(FromWorker message) {
        if (ended) {
            return;
        }
        switch (message.getKindCase()) {
            case HELLO -> greeted(message.getHello());
            case NEED_PLAN -> sendPlan(message.getNeedPlan());
            case PARTIAL_CHUNK -> partialChunks.add(message.getPartialChunk());
            case OUTCOME -> answered(message.getOutcome());
            case DRAINING -> draining();
            case KIND_NOT_SET -> end("it sent a message of an unknown kind");
        }
    }

    @Override
    public void onError(Throwable error) {
        end(String.valueOf(Throwables.getRootCause(error).getMessage()));
    }

    @Override
    public void onCompleted() {
        end("it has stopped");
    }

    private void greeted(Hello hello) {
        WorkerStatus.Builder greeted =
                status.toBuilder().setSlots(hello.getSlots()).setEngineVersion(hello.getEngineVersion());
        if (!hello.getEngineVersion().equals(engineVersion)) {
            status = greeted.setState(WorkerState.WORKER_STATE_INCOMPATIBLE)
                    .setMessage("it has engine " + hello.getEngineVersion() + " and the scheduler " + engineVersion)
                    .build();
            log.warn("Worker {} gets no tasks: {}", status.getAddress(), status.getMessage());
            return;
        }
        status = greeted.setState(WorkerState.WORKER_STATE_READY).clearMessage().build();
        log.info("Worker {} is ready with {} slots", status.getAddress(), hello.getSlots());
        outbox().send(ToWorker.newBuilder().setWelcome(true).build());
        slots = new WorkerSlots(status.getAddress(), hello.getSlots(), this);
        dispatcher.add(slots);
        onReady.run();
    }

    private void draining() {
        status = status.toBuilder()
                .setState(WorkerState.WORKER_STATE_DRAINING)
                .setMessage("it is stopping")
                .build();
        if (slots != null) {
            dispatcher.drain(slots);
        }
    }

    private void sendPlan(String hash) {
        plans.values().stream()
                .filter(plan -> plan.hash().equals(hash))
                .findAny()
                .ifPresent(plan -> {
                    List<ByteString> chunks = Outbox.chunks(plan.bytes());
                    List<ToWorker> messages = new ArrayList<>();
                    for (ByteString data : chunks) {
                        PlanChunk.Builder chunk = PlanChunk.newBuilder()
                                .setPlanHash(hash)
                                .setData(data)
                                .setLast(messages.size() == chunks.size() - 1);
                        messages.add(ToWorker.newBuilder().setPlanChunk(chunk).build());
                    }
                    outbox().sendAll(messages);
                });
    }

    private void answered(Outcome outcome) {
        Outcome.Builder whole = outcome.toBuilder();
        if (!partialChunks.isEmpty()) {
            partialChunks.add(outcome.getPartial().getPayload());
            whole.getPartialBuilder().setPayload(ByteString.copyFrom(partialChunks));
            partialChunks.clear();
        }
        plans.remove(outcome.getAttempt());
        dispatcher.complete(Objects.requireNonNull(slots, "an outcome before any assignment"), whole.build());
    }

    private Outbox<ToWorker> outbox() {
        return Objects.requireNonNull(outbox, "the session is not open");
    }
}
