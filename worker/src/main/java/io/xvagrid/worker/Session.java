package io.xvagrid.worker;

import com.google.protobuf.ByteString;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.xvagrid.cluster.Outbox;
import io.xvagrid.cluster.Threads;
import io.xvagrid.engine.Plan;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.FromWorker;
import io.xvagrid.grid.v1.Hello;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.PlanChunk;
import io.xvagrid.grid.v1.ToWorker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The worker's side of one scheduler's session. gRPC calls it from one thread at a time; slots answer from theirs. */
final class Session implements StreamObserver<ToWorker> {
    private final Outbox<FromWorker> outbox;
    private final Slots slots;
    private final PlanCache plans;
    private final TaskRunner runner;
    private final Consumer<Session> onEnd;
    private final Map<Long, Attempt> attempts = new ConcurrentHashMap<>();
    private final Map<String, Download> downloads = new HashMap<>();
    private volatile boolean welcome;

    Session(
            ServerCallStreamObserver<FromWorker> stream,
            Slots slots,
            PlanCache plans,
            TaskRunner runner,
            Consumer<Session> onEnd) {
        // With a handler, writing to a cancelled call is ignored instead of thrown; onError does the cleaning.
        stream.setOnCancelHandler(() -> {});
        this.outbox = new Outbox<>(stream);
        this.slots = slots;
        this.plans = plans;
        this.runner = runner;
        this.onEnd = onEnd;
    }

    void greet(Hello hello) {
        outbox.send(FromWorker.newBuilder().setHello(hello).build());
    }

    /** Whether the scheduler has this worker's engine, and so gives it tasks. */
    boolean isWelcome() {
        return welcome;
    }

    void announceDraining() {
        outbox.send(FromWorker.newBuilder().setDraining(true).build());
    }

    /** Hands back whatever is unanswered, and ends the stream in good order. */
    void finish() {
        attempts.values().forEach(Attempt::giveBack);
        outbox.complete();
    }

    @Override
    public void onNext(ToWorker message) {
        switch (message.getKindCase()) {
            case WELCOME -> welcome = true;
            case ASSIGNMENT -> accept(message.getAssignment());
            case PLAN_CHUNK -> receive(message.getPlanChunk());
            case CANCEL -> cancel(message.getCancel());
            case KIND_NOT_SET -> throw new IllegalArgumentException("a message of an unknown kind");
        }
    }

    @Override
    public void onError(Throwable error) {
        outbox.discard();
        onCompleted();
    }

    @Override
    public void onCompleted() {
        attempts.keySet().forEach(this::cancel);
        outbox.complete();
        onEnd.accept(this);
    }

    private void accept(Assignment assignment) {
        Attempt attempt = new Attempt(assignment);
        attempts.put(assignment.getAttempt(), attempt);
        long heap = Runtime.getRuntime().maxMemory();
        if (assignment.getMemoryBytes() > heap) {
            // Running out of heap would end the worker, and other tenants' tasks with it.
            attempt.answer(Outcome.newBuilder()
                    .setFailure("it needs about " + (assignment.getMemoryBytes() >> 20)
                            + " MB, and the worker's heap is " + (heap >> 20) + " MB"));
            return;
        }
        String hash = assignment.getPlanHash();
        Supplier<Plan> plan = plans.find(hash);
        if (plan != null) {
            attempt.queue(plan);
            return;
        }
        Download download = downloads.get(hash);
        if (download == null) {
            download = new Download(new ArrayList<>(), new ArrayList<>());
            downloads.put(hash, download);
            outbox.send(FromWorker.newBuilder().setNeedPlan(hash).build());
        }
        download.waiting().add(attempt);
    }

    private void receive(PlanChunk chunk) {
        Download download = Objects.requireNonNull(downloads.get(chunk.getPlanHash()), "a plan that was not asked for");
        download.chunks().add(chunk.getData());
        if (chunk.getLast()) {
            downloads.remove(chunk.getPlanHash());
            Supplier<Plan> plan = plans.add(chunk.getPlanHash(), ByteString.copyFrom(download.chunks()));
            download.waiting().forEach(attempt -> attempt.queue(plan));
        }
    }

    private void cancel(long id) {
        Attempt attempt = attempts.get(id);
        if (attempt != null) {
            attempt.cancelled = true;
            if (slots.withdraw(attempt)) {
                attempt.giveBack();
            }
        }
    }

    private record Download(List<ByteString> chunks, List<Attempt> waiting) {}

    private final class Attempt implements Slots.Work {
        private final Assignment assignment;
        private volatile boolean cancelled;
        private volatile Supplier<Plan> plan = () -> {
            throw new IllegalStateException("the plan has not arrived");
        };

        Attempt(Assignment assignment) {
            this.assignment = assignment;
        }

        @Override
        public String tenant() {
            return assignment.getTenant();
        }

        @Override
        public int priority() {
            return assignment.getPriority();
        }

        @Override
        public long bytes() {
            return assignment.getMemoryBytes();
        }

        void queue(Supplier<Plan> plan) {
            this.plan = plan;
            if (cancelled || !slots.offer(this)) {
                giveBack();
            }
        }

        @Override
        public void run() {
            Threads.forJob(assignment.getJobId(), () -> answer(runner.run(plan, assignment, () -> cancelled)));
        }

        @Override
        public void giveBack() {
            cancelled = true;
            answer(Outcome.newBuilder().setReturned(true));
        }

        private void answer(Outcome.Builder outcome) {
            if (attempts.remove(assignment.getAttempt()) == null) {
                return;
            }
            List<FromWorker> messages = new ArrayList<>();
            if (outcome.hasPartial()) {
                List<ByteString> chunks = Outbox.chunks(outcome.getPartial().getPayload());
                for (ByteString chunk : chunks.subList(0, chunks.size() - 1)) {
                    messages.add(FromWorker.newBuilder().setPartialChunk(chunk).build());
                }
                outcome.getPartialBuilder().setPayload(chunks.get(chunks.size() - 1));
            }
            outcome.setAttempt(assignment.getAttempt());
            messages.add(FromWorker.newBuilder().setOutcome(outcome).build());
            outbox.sendAll(messages);
        }
    }
}
