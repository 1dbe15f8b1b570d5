package io.xvagrid.scheduler.run;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Threads;
import io.xvagrid.cluster.Traces;
import io.xvagrid.cluster.Vitals;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.Progress;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.scheduler.dispatch.DispatchedJob;
import io.xvagrid.scheduler.limits.OverLimitException;
import io.xvagrid.scheduler.store.Claim;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoreException;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.FailureCause;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One job on the scheduler that owns it: feeds the dispatcher, merges the partials and stores the end.
 *
 * <p>Any thread may call it. The execution is touched only in steps, which run one at a time and never under a lock,
 * so a slow merge holds up no other job.
 */
final class JobRun implements DispatchedJob.Listener {
    private static final Logger log = LoggerFactory.getLogger(JobRun.class);
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(100);
    private static final Duration STORE_RETRY = Duration.ofMillis(500);

    private record Started(Execution execution, DispatchedJob dispatched) {}

    private final RunContext context;
    private final JobStore store;
    private final Submission job;
    private final Claim claim;
    private final Consumer<JobRun> onStop;
    private final Executor steps;
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final ProgressSaver saver;
    private final Traces.Step span;
    private volatile boolean leaving;
    private volatile @Nullable Started started;
    private volatile @Nullable JobProgress progress;
    private Instant nextProgress = Instant.MIN;
    /** The memory set aside for the partial of each task that is out. */
    private final Map<Long, Long> tasksOut = new HashMap<>();

    private long tasksMerged;
    private volatile boolean progressed;

    JobRun(RunContext context, Submission job, Claim claim, Consumer<JobRun> onStop) {
        this.context = context;
        this.store = context.store();
        this.job = job;
        this.claim = claim;
        this.onStop = onStop;
        this.steps = MoreExecutors.newSequentialExecutor(context.threads());
        this.saver = new ProgressSaver(context, claim);
        this.span = context.traces().start("run", job.traceParent()).tag("xva.job", job.id());
    }

    Claim claim() {
        return claim;
    }

    /** Fresher than the store's; absent until the job has been planned. */
    Optional<JobProgress> progress() {
        return Optional.ofNullable(progress);
    }

    boolean hasProgressed() {
        return progressed;
    }

    void start(PlannedJob planned) {
        step(() -> begin(planned, Optional.empty()));
    }

    /** Plans the stored job again, and carries on from its checkpoint if it has one. */
    void resume() {
        step(() -> {
            PlannedJob planned = persistently(() -> context.planning()
                    .forAcceptedJob(job.tenant(), job.memoryBytes(), () -> leaving || stopped.get(), permit -> {
                        StoredValue content = store.content(job.id()).orElseThrow(CancellationException::new);
                        return PlannedJob.of(context, PlannedJob.read(content, permit), permit, span.id());
                    }));
            Optional<ByteString> checkpoint = persistently(() ->
                    store.checkpoint(job.id(), context.planner().version()).map(StoredValue::whole));
            log.info("Taking the job up from {}", checkpoint.isPresent() ? "its checkpoint" : "the start");
            begin(planned, checkpoint);
        });
    }

    @Override
    public void onPartial(Partial partial) {
        whenStarted(run -> {
            if (!run.execution().merge(partial)) {
                throw new IllegalStateException("the partial of task " + partial.getTaskId() + " was not awaited");
            }
            context.partials().add(job.id(), -Objects.requireNonNull(tasksOut.remove(partial.getTaskId())));
            tasksMerged++;
            progressed = true;
            advance(run);
        });
    }

    @Override
    public void onFailure(FailureCause cause, String reason) {
        step(() -> fail(cause, reason));
    }

    /** Uses slots that have joined, and saves what is due. Called about once a second. */
    void tick() {
        whenStarted(run -> {
            feed(run);
            saver.saveIfDue(report(run), tasksMerged, run.execution()::checkpoint);
        });
    }

    /** Gives the job's memory to other work. The job goes on later, here or elsewhere. */
    void pause() {
        Threads.forJob(
                job.id(), () -> log.info("Pausing the job, since its memory is due to another tenant or to planning"));
        var unused = handOver();
    }

    /** Checkpoints the job and leaves it for any scheduler. */
    CompletableFuture<Void> handOver() {
        leaving = true;
        CompletableFuture<Void> done = new CompletableFuture<>();
        steps.execute(() -> {
            try {
                Started run = started;
                if (run != null && !stopped.get()) {
                    context.dispatcher().close(run.dispatched());
                    saver.saveNow(report(run), run.execution().checkpoint());
                }
                if (store.release(claim)) {
                    context.events().stored(job.id());
                }
            } catch (RuntimeException e) {
                log.warn(
                        "Job {} was not handed over, and will go on from its last checkpoint: {}",
                        job.id(),
                        e.toString());
            } finally {
                stop();
                done.complete(null);
            }
        });
        return done;
    }

    /** Stops the work here and on the workers, and leaves the store as it is. */
    void stop() {
        if (!stopped.getAndSet(true)) {
            stopTasks();
            // After the step that is under way, which may still set memory aside.
            steps.execute(() ->
                    tasksOut.values().forEach(bytes -> context.partials().add(job.id(), -bytes)));
            span.end();
            onStop.accept(this);
        }
    }

    private void begin(PlannedJob planned, Optional<ByteString> checkpoint) {
        Plan plan = planned.plan();
        Execution execution = checkpoint
                .map(plan::resume)
                .orElseGet(() -> plan.start(new Capacity(
                        context.dispatcher().slots(), context.partials().budgetBytes(), 0)));
        Started run = new Started(
                execution,
                new DispatchedJob(job.id(), job.tenant(), job.priority(), planned.encoded(), span.id(), this));
        started = run;
        if (!stopped.get()) {
            advance(run);
        }
    }

    private void advance(Started run) {
        if (run.execution().isFinished()) {
            succeed(run);
            return;
        }
        feed(run);
        if (tasksOut.isEmpty()) {
            throw new IllegalStateException("the job is not finished, but has no task left");
        }
        if (context.clock().instant().isAfter(nextProgress)) {
            report(run);
        }
    }

    /** Keeps a task ready behind each slot, so that none waits for a merge. This also bounds the unmerged partials. */
    private void feed(Started run) {
        int wanted = 2 * context.dispatcher().slots() + 2;
        List<Task> tasks = new ArrayList<>();
        while (tasksOut.isEmpty()
                || (tasksOut.size() < wanted && context.partials().hasRoomFor(job.id()))) {
            Optional<Task> task = run.execution().nextTask();
            if (task.isEmpty()) {
                break;
            }
            tasks.add(task.get());
            tasksOut.put(task.get().getId(), task.get().getPartialBytes());
            context.partials().add(job.id(), task.get().getPartialBytes());
        }
        if (!tasks.isEmpty()) {
            context.dispatcher().offer(run.dispatched(), tasks);
        }
    }

    private JobProgress report(Started run) {
        JobProgress current = describe(run.execution().progress());
        nextProgress = context.clock().instant().plus(PROGRESS_INTERVAL);
        if (!current.equals(progress)) {
            progress = current;
            context.events().changed(job.id());
        }
        return current;
    }

    private void succeed(Started run) {
        stopTasks();
        JobResult result = run.execution().result();
        JobProgress last = describe(run.execution().progress());
        end(
                JobState.JOB_STATE_SUCCEEDED,
                "",
                () -> context.traces()
                        .within(
                                "store result",
                                span.id(),
                                () -> store.succeed(
                                        claim,
                                        last,
                                        result::writeTo,
                                        context.clock().instant())));
    }

    private void fail(FailureCause cause, String reason) {
        stopTasks();
        span.fail(cause.name());
        end(
                JobState.JOB_STATE_FAILED,
                reason,
                () -> store.fail(claim, cause, reason, context.clock().instant()));
    }

    private void end(JobState state, String reason, Supplier<Boolean> write) {
        if (persistently(write)) {
            context.events().ended(job, state, reason, context.clock().instant());
        }
        stop();
    }

    private void stopTasks() {
        Started run = started;
        if (run != null) {
            context.dispatcher().close(run.dispatched());
        }
    }

    /** Outlasts an absent database, unless the run is stopped meanwhile. */
    private <T> T persistently(Supplier<T> call) {
        for (int failures = 0; !stopped.get(); failures++) {
            try {
                return call.get();
            } catch (StoreException e) {
                if (failures == 0) {
                    log.warn("Waiting for the job store: {}", e.getMessage());
                }
                Uninterruptibles.sleepUninterruptibly(STORE_RETRY);
            }
        }
        throw new CancellationException();
    }

    private void whenStarted(Consumer<Started> action) {
        Started run = started;
        if (run != null) {
            step(() -> action.accept(run));
        }
    }

    private void step(Runnable action) {
        steps.execute(() -> Threads.forJob(job.id(), () -> {
            try {
                if (!stopped.get()) {
                    failOnError(action);
                }
            } catch (CancellationException e) {
                // A hand-over that is waiting releases the job first, and then stops it.
                if (!leaving) {
                    stop();
                }
            }
        }));
    }

    private void failOnError(Runnable action) {
        try {
            action.run();
        } catch (CancellationException e) {
            throw e;
        } catch (InvalidJobException e) {
            fail(FailureCause.FAILURE_CAUSE_INVALID_JOB, String.valueOf(e.getMessage()));
        } catch (StoredValue.GoneException e) {
            // The job has ended, or another owner has replaced its checkpoint.
            stop();
        } catch (OverLimitException e) {
            fail(FailureCause.FAILURE_CAUSE_INTERNAL, String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            Vitals.check(e);
            log.error("The job cannot go on", e);
            fail(FailureCause.FAILURE_CAUSE_INTERNAL, e.toString());
        }
    }

    private static JobProgress describe(Progress progress) {
        return JobProgress.newBuilder()
                .setStage(progress.stage())
                .setFraction(progress.fraction())
                .setCva(progress.cva())
                .setCvaStdErr(progress.cvaStdErr())
                .build();
    }
}
