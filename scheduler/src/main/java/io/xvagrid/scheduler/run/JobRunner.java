package io.xvagrid.scheduler.run;

import static java.util.stream.Collectors.toMap;

import com.google.protobuf.ByteString;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.store.Claim;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The jobs that this scheduler owns. It takes one on only while it has a worker and the memory. Thread-safe. */
public final class JobRunner {
    private final RunContext context;
    private final String self;
    private final Admission admission;
    private final Runnable sweepSoon;
    private final Map<String, JobRun> runs = new ConcurrentHashMap<>();
    private volatile boolean closing;

    /**
     * Starts with no job.
     *
     * @param self this scheduler's id in the cluster and the store
     * @param sweepSoon asks for a sweep soon, as when memory is freed that a waiting job may need
     */
    public JobRunner(RunContext context, String self, Admission admission, Runnable sweepSoon) {
        this.context = context;
        this.self = self;
        this.admission = admission;
        this.sweepSoon = sweepSoon;
    }

    /** Stores a new job, and starts it here if it has its plan and the memory. Empty if its request id is taken. */
    public Optional<StoredJob> accept(Submission job, ByteString content, @Nullable PlannedJob planned) {
        if (planned == null
                || !canRun()
                || !admission.admit(job, context.clock().instant())) {
            boolean stored = context.store().insert(job, content::writeTo, null);
            if (stored && canRun() && job.estimatedSeconds() <= Admission.SHORT_SECONDS) {
                sweepSoon.run();
            }
            return stored ? Optional.of(StoredJob.queued(job, null)) : Optional.empty();
        }
        boolean stored = false;
        try {
            stored = context.store().insert(job, content::writeTo, self);
            if (stored) {
                register(job, Claim.first(job.id())).start(planned);
            }
            return stored ? Optional.of(StoredJob.queued(job, self)) : Optional.empty();
        } finally {
            if (!stored) {
                release(job.id());
            }
        }
    }

    /** Wherever the job runs. */
    public void cancel(StoredJob job) {
        Instant now = context.clock().instant();
        if (context.store().cancel(job.id(), now)) {
            stop(job.id());
            context.events().ended(job.submission(), JobState.JOB_STATE_CANCELLED, "", now);
        }
    }

    /** Another scheduler has written to a job: if that job runs here, it was cancelled or taken. */
    public void onForeignChange(String jobId) {
        context.events().changed(jobId);
        if (runs.containsKey(jobId)) {
            sweepSoon.run();
        }
    }

    /** Of a job that runs here. */
    public Optional<JobProgress> progress(String jobId) {
        return Optional.ofNullable(runs.get(jobId)).flatMap(JobRun::progress);
    }

    public void tick() {
        runs.values().forEach(JobRun::tick);
    }

    /** Takes no more jobs, and checkpoints and releases those that it has, as far as the time allows. */
    public void handOver(Duration timeout) {
        closing = true;
        CompletableFuture.allOf(runs.values().stream().map(JobRun::handOver).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        runs.values().forEach(JobRun::stop);
    }

    List<Claim> claims() {
        return runs.values().stream().map(JobRun::claim).toList();
    }

    /** Why a job that has no owner is not running. */
    public String whyWaiting(StoredJob job) {
        if (admission.isTooLarge(job.submission())) {
            return "waiting for a scheduler whose --max-job-memory-mb allows its "
                    + job.submission().memoryBytes() / Limits.MB + " MB";
        }
        if (admission.hasTurnedAway(job.id())) {
            return "waiting for a scheduler with the memory to run it";
        }
        return job.epoch() > 0 ? "being handed over to a scheduler" : "waiting for a scheduler to take it up";
    }

    /** Claims those of some jobs that are due the memory, and pauses running jobs to make room for others. */
    void adopt(List<StoredJob> claimable) {
        Map<String, StoredJob> byId = claimable.stream().collect(toMap(StoredJob::id, job -> job));
        Instant now = context.clock().instant();
        Predicate<String> hasProgressed =
                id -> run(id).filter(JobRun::hasProgressed).isPresent();
        List<String> pause =
                new ArrayList<>(admission.makeRoomForPlanning(context.planning().ceilings(), now, hasProgressed));
        Admission.Decision decision = admission.decide(
                canRun() ? claimable.stream().map(StoredJob::submission).toList() : List.of(), now, hasProgressed);
        pause.addAll(decision.pause());
        pause.forEach(id -> run(id).ifPresentOrElse(JobRun::pause, () -> admission.spare(id)));
        Queue<Submission> admitted = new ArrayDeque<>(decision.start());
        try {
            for (Submission job = admitted.peek(); job != null; job = admitted.peek()) {
                Optional<Claim> claim = context.store().claim(Objects.requireNonNull(byId.get(job.id())), self);
                admitted.remove();
                if (claim.isPresent()) {
                    register(job, claim.get()).resume();
                } else {
                    release(job.id());
                }
            }
        } finally {
            // The store has failed, so another sweep at once would be of no use.
            admitted.forEach(job -> admission.release(job.id()));
        }
    }

    void stop(String jobId) {
        run(jobId).ifPresent(JobRun::stop);
    }

    private Optional<JobRun> run(String jobId) {
        return Optional.ofNullable(runs.get(jobId));
    }

    private boolean canRun() {
        return !closing && context.dispatcher().slots() > 0;
    }

    private JobRun register(Submission job, Claim claim) {
        JobRun run = new JobRun(context, job, claim, stopped -> {
            runs.remove(job.id());
            release(job.id());
        });
        runs.put(job.id(), run);
        return run;
    }

    private void release(String jobId) {
        if (admission.release(jobId)) {
            sweepSoon.run();
        }
        context.planning().grant();
    }
}
