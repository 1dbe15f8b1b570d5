package io.xvagrid.scheduler.api;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.xvagrid.cluster.Digests;
import io.xvagrid.cluster.Threads;
import io.xvagrid.engine.Findings;
import io.xvagrid.engine.Plan;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.SubmitWhatIfRequest;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.Violation;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks, plans and stores new jobs. Thread-safe. */
public final class Intake {
    private static final Logger log = LoggerFactory.getLogger(Intake.class);

    /** Roughly the heap of a parsed and planned job, for each byte of its message. */
    private static final int EXPANSION = 40;

    /** What even the smallest running job costs. */
    private static final long OVERHEAD_BYTES = 256 << 10;

    private static final int NAME_LENGTH = 200;
    private static final long LONGEST_TIMEOUT_SECONDS = Duration.ofDays(365).toSeconds();

    private final JobDirectory directory;
    private final JobStore store;
    private final Planner planner;
    private final Limits limits;
    private final Clock clock;

    /** In MB. Large jobs take turns at being planned; one under 1 MB never waits. */
    private final Semaphore planningMemory;

    /** So that a what-if need not read and parse its base job. Weighed by message size. */
    private final Cache<String, Job> recentJobs;

    public Intake(JobDirectory directory, Planner planner, Limits limits, Clock clock) {
        this.directory = directory;
        this.store = directory.store();
        this.planner = planner;
        this.limits = limits;
        this.clock = clock;
        this.planningMemory = new Semaphore(limits.jobMemoryMb() / 2, true);
        this.recentJobs = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumWeight(limits.jobMemoryMb() * (long) Limits.MB / EXPANSION)
                .<String, Job>weigher((id, job) -> job.getSerializedSize())
                .softValues()
                .build();
    }

    JobStatus submit(String tenant, SubmitJobRequest request) {
        List<Violation> violations = check(request.getOptions());
        violations.addAll(UnknownFields.in(request.toBuilder().clearJob().build()));
        violations.addAll(request.hasJob() ? UnknownFields.in(request.getJob()) : List.of(missing("job")));
        refuseAny(violations);
        JobStatus status = accept(tenant, request.getJob(), request.getOptions());
        recentJobs.put(status.getJobId(), request.getJob());
        return status;
    }

    JobStatus submitWhatIf(String tenant, SubmitWhatIfRequest request) {
        List<Violation> violations = check(request.getOptions());
        violations.addAll(UnknownFields.in(request));
        if (request.getBaseJobId().isEmpty()) {
            violations.add(missing("baseJobId"));
        }
        if (!request.hasChange()) {
            violations.add(missing("change"));
        }
        refuseAny(violations);
        Job base = content(directory.findSucceeded(tenant, request.getBaseJobId()));
        return accept(tenant, planner.whatIf().apply(base, request.getChange()), request.getOptions());
    }

    ValidateJobResponse validate(Job job) {
        limits.check(job);
        Findings findings = withPlanningMemory(job, () -> planner.validate().apply(job));
        return ValidateJobResponse.newBuilder()
                .addAllViolations(UnknownFields.in(job))
                .addAllViolations(findings.violations())
                .addAllWarnings(findings.warnings())
                .build();
    }

    private JobStatus accept(String tenant, Job job, SubmitOptions options) {
        ByteString content = job.toByteString();
        String hash = Digests.sha256(content);
        Optional<JobStatus> earlier = earlier(tenant, options, hash);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        limits.check(job);
        limits.checkQueue(store.countUnfinished(tenant));
        Plan plan = withPlanningMemory(job, () -> planner.plan().apply(job));
        long memoryBytes = OVERHEAD_BYTES + plan.estimate().mergeBytes() + EXPANSION * (long) content.size();
        limits.check(plan.estimate(), memoryBytes);
        Instant now = clock.instant();
        Submission submission = new Submission(
                JobIds.next(now),
                tenant,
                options.getRequestId().isEmpty() ? null : options.getRequestId(),
                hash,
                shortened(job.getName()),
                options.getPriority(),
                now,
                options.hasTimeout()
                        ? now.plusSeconds(options.getTimeout().getSeconds())
                                .plusNanos(options.getTimeout().getNanos())
                        : null,
                plan.estimate().seconds(),
                memoryBytes);
        if (!directory.runner().accept(submission, content, plan)) {
            return earlier(tenant, options, hash)
                    .orElseThrow(() -> Refusals.of(Status.UNAVAILABLE, "the request id was in use a moment ago"));
        }
        Threads.forJob(
                submission.id(),
                () -> log.info(
                        "Accepted from {}: {} trades, {} paths, {} dates",
                        tenant,
                        plan.estimate().trades(),
                        plan.estimate().paths(),
                        plan.estimate().dates()));
        return directory.status(tenant, submission.id());
    }

    private Optional<JobStatus> earlier(String tenant, SubmitOptions options, String hash) {
        if (options.getRequestId().isEmpty()) {
            return Optional.empty();
        }
        return store.findByRequest(tenant, options.getRequestId()).map(job -> {
            if (!job.submission().contentHash().equals(hash)) {
                throw Refusals.of(
                        Status.ALREADY_EXISTS,
                        "request id " + options.getRequestId() + " was used for a different job, " + job.id());
            }
            return directory.status(job);
        });
    }

    private Job content(StoredJob stored) {
        Job job = recentJobs.getIfPresent(stored.id());
        if (job == null) {
            try {
                job = Job.parseFrom(store.content(stored.id()).orElseThrow(() -> JobDirectory.notFound(stored.id())));
            } catch (InvalidProtocolBufferException e) {
                throw new IllegalStateException("stored job " + stored.id() + " is damaged", e);
            }
            recentJobs.put(stored.id(), job);
        }
        return job;
    }

    private <T> T withPlanningMemory(Job job, Supplier<T> planning) {
        int megabytes = Math.min(job.getSerializedSize() / Limits.MB * EXPANSION, limits.jobMemoryMb() / 2);
        if (megabytes == 0) {
            return planning.get();
        }
        planningMemory.acquireUninterruptibly(megabytes);
        try {
            return planning.get();
        } finally {
            planningMemory.release(megabytes);
        }
    }

    private static List<Violation> check(SubmitOptions options) {
        List<Violation> violations = new ArrayList<>();
        String requestId = options.getRequestId();
        if (requestId.length() > 128 || requestId.chars().anyMatch(Character::isISOControl)) {
            violations.add(Refusals.violation("options.requestId", "must be at most 128 printable characters"));
        }
        if (options.getPriority() < -100 || options.getPriority() > 100) {
            violations.add(
                    Refusals.violation("options.priority", "is " + options.getPriority() + "; expected -100 to 100"));
        }
        double seconds = (double) options.getTimeout().getSeconds()
                + options.getTimeout().getNanos() / 1e9;
        if (options.hasTimeout() && (seconds <= 0 || seconds > LONGEST_TIMEOUT_SECONDS)) {
            violations.add(Refusals.violation(
                    "options.timeout", "is " + seconds + " seconds; expected more than 0 and at most 365 days"));
        }
        return violations;
    }

    private static Violation missing(String field) {
        return Refusals.violation(field, "is required");
    }

    private static void refuseAny(List<Violation> violations) {
        if (!violations.isEmpty()) {
            throw Refusals.invalid(violations);
        }
    }

    private static String shortened(String name) {
        int[] characters = name.codePoints().limit(NAME_LENGTH).toArray();
        return new String(characters, 0, characters.length);
    }
}
