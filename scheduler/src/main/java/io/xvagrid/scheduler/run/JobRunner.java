package io.xvagrid.scheduler.run;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.Plan;
import io.xvagrid.scheduler.store.Claim;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.JobProgress;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The jobs that this scheduler owns. It takes one on only while it has a worker and the memory. Thread-safe. */
public final class JobRunner {
    private final RunContext context;
    private final String self;
    private final Admission admission;
    private final Runnable sweepSoon;
    private final Map<String, JobRun> runs = new ConcurrentHashMap<>();
    private volatile boolean turnedAway;
    private volatile boolean closing;

    /**
     * Starts with no job.
     *
     * @param self this scheduler's id in the cluster and the store
     * @param sweepSoon asks for a sweep soon, as when memory is freed that a waiting job may need
     */
    public JobRunner(RunContext context, String self, long memoryBytes, Runnable sweepSoon) {
        this.context = context;
        this.self = self;
        this.admission = new Admission(memoryBytes);
        this.sweepSoon = sweepSoon;
    }

    /** Stores a new job, and starts it here if it can. False if its request id is taken. */
    public boolean accept(Submission job, ByteString content, Plan plan) {
        if (!admit(job)) {
            return context.store().insert(job, content, null);
        }
        boolean stored = false;
        try {
            stored = context.store().insert(job, content, self);
            if (stored) {
                register(job, Claim.first(job.id())).start(plan);
            }
            return stored;
        } finally {
            if (!stored) {
                admission.release(job.id());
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

    /** Does nothing if the job already runs here, cannot run here, or is claimed by another first. */
    void adopt(StoredJob job) {
        if (!admit(job.submission())) {
            return;
        }
        Optional<Claim> claim = Optional.empty();
        try {
            claim = context.store().claim(job, self);
            claim.ifPresent(won -> register(job.submission(), won).resume());
        } finally {
            if (claim.isEmpty()) {
                admission.release(job.id());
            }
        }
    }

    void stop(String jobId) {
        JobRun run = runs.get(jobId);
        if (run != null) {
            run.stop();
        }
    }

    private boolean admit(Submission job) {
        if (closing || context.dispatcher().slots() == 0 || runs.containsKey(job.id())) {
            return false;
        }
        boolean admitted = admission.admit(job);
        if (!admitted) {
            turnedAway = true;
        }
        return admitted;
    }

    private JobRun register(Submission job, Claim claim) {
        JobRun run = new JobRun(context, job, claim, this::stopped);
        runs.put(job.id(), run);
        return run;
    }

    private void stopped(JobRun run) {
        runs.remove(run.claim().jobId());
        admission.release(run.claim().jobId());
        if (turnedAway) {
            turnedAway = false;
            sweepSoon.run();
        }
    }
}
