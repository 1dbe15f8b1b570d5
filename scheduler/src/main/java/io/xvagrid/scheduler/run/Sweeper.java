package io.xvagrid.scheduler.run;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.xvagrid.cluster.ClusterMember;
import io.xvagrid.cluster.Peer;
import io.xvagrid.cluster.Threads;
import io.xvagrid.scheduler.store.Claim;
import io.xvagrid.scheduler.store.StoreException;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings this scheduler into line with the store: drops jobs that it has lost, claims orphans, and enforces deadlines
 * and retention. Events make the common cases quick; this makes every case right. One thread sweeps; any may ask.
 */
public final class Sweeper {
    private static final Logger log = LoggerFactory.getLogger(Sweeper.class);

    /** So that any unfinished job shows as pending work, and wakes a grid that has scaled to zero. */
    private static final double LEAST_PENDING_SECONDS = 0.1;

    private final RunContext context;
    private final JobRunner runner;
    private final ClusterMember cluster;
    private final Succession succession;
    private final Duration retention;
    private volatile List<StoredJob> unfinished = List.of();

    public Sweeper(RunContext context, JobRunner runner, ClusterMember cluster, String self, Duration retention) {
        this.context = context;
        this.runner = runner;
        this.cluster = cluster;
        this.succession = new Succession(self, cluster::owns);
        this.retention = retention;
    }

    public void sweep() {
        try {
            reconcile();
            context.store().deleteEndedBefore(context.clock().instant().minus(retention));
            context.store().deleteAbandonedValues(context.clock().instant());
        } catch (StoreException e) {
            log.debug("A sweep found the job store away", e);
        }
    }

    /** Over the whole grid, at the last sweep. */
    public long count(JobState state) {
        return unfinished.stream().filter(job -> job.state() == state).count();
    }

    /** The estimated work left in the whole grid, in seconds on one core. */
    public double pendingSeconds() {
        return unfinished.stream()
                .mapToDouble(job -> job.submission().estimatedSeconds()
                        * (1 - job.progress().getFraction()))
                .map(seconds -> Math.max(seconds, LEAST_PENDING_SECONDS))
                .sum();
    }

    private void reconcile() {
        // Claims first: one that is made after the store is read would look lost.
        List<Claim> claims = runner.claims();
        List<StoredJob> jobs = context.store().unfinished();
        unfinished = jobs;
        Map<String, StoredJob> byId = jobs.stream().collect(toMap(StoredJob::id, job -> job));
        Instant now = context.clock().instant();
        for (Claim claim : claims) {
            StoredJob job = byId.get(claim.jobId());
            if (job == null || (job.owner() == null && job.epoch() != claim.epoch())) {
                runner.stop(claim.jobId());
            } else if (job.epoch() != claim.epoch()) {
                Threads.forJob(job.id(), () -> log.info("Another scheduler has taken the job over"));
                succession.lost(job.id(), now);
                runner.stop(job.id());
            }
        }
        succession.forgetAllBut(byId.keySet());
        Set<String> schedulers = cluster.schedulers().stream().map(Peer::id).collect(toSet());
        List<StoredJob> claimable = new ArrayList<>();
        for (StoredJob job : jobs) {
            Instant deadline = job.submission().deadline();
            if (deadline != null && !now.isBefore(deadline)) {
                timeOut(job, "it was not finished by its deadline, " + deadline, now);
            } else if (succession.shouldClaim(job, schedulers, now)) {
                claimable.add(job);
            }
        }
        runner.adopt(claimable);
    }

    private void timeOut(StoredJob job, String reason, Instant now) {
        if (context.store().timeOut(job.id(), reason, now)) {
            runner.stop(job.id());
            context.events().ended(job.submission(), JobState.JOB_STATE_FAILED, reason, now);
        }
    }
}
