package io.xvagrid.scheduler.api;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.Status;
import io.xvagrid.cluster.Digests;
import io.xvagrid.cluster.Threads;
import io.xvagrid.engine.Estimate;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.limits.PlanningGate.Permit;
import io.xvagrid.scheduler.run.PlannedJob;
import io.xvagrid.scheduler.run.RunContext;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobOutline;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.SubmitWhatIfRequest;
import io.xvagrid.v1.ValidateJobRequest;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.Violation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks, plans and stores new jobs. Thread-safe. */
public final class Intake {
    private static final Logger log = LoggerFactory.getLogger(Intake.class);

    /** Planning a book of swaps takes about so many times the heap of reading it. Only a first guess. */
    private static final int PLANNING_PER_READING = 4;

    /** A parsed book takes about so many times its bytes. */
    private static final int HEAP_PER_BYTE = 10;

    /** What even the smallest running job costs. */
    private static final long OVERHEAD_BYTES = 256 << 10;

    private static final int NAME_LENGTH = 200;
    private static final long LONGEST_TIMEOUT_SECONDS = Duration.ofDays(365).toSeconds();

    /** A job with the heap that it takes to hold. */
    private record Parsed(Job job, long heapBytes) {}

    private final JobDirectory directory;
    private final RunContext context;
    private final JobStore store;
    private final Limits limits;

    /** So that a what-if need not read and parse its base job. */
    private final Cache<String, Parsed> recentJobs;

    public Intake(JobDirectory directory, RunContext context, Limits limits) {
        this.directory = directory;
        this.context = context;
        this.store = context.store();
        this.limits = limits;
        this.recentJobs = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumWeight((limits.jobMemoryBytes() / 4) >> 10)
                .<String, Parsed>weigher((id, parsed) -> (int) (parsed.heapBytes() >> 10) + 1)
                .softValues()
                .build();
    }

    public JobStatus submit(Call call, Request<SubmitJobRequest> unread) {
        return read(call, unread, (request, permit) -> {
            List<Violation> violations = check(request.getOptions());
            violations.addAll(
                    unknownFields(unread, request.toBuilder().clearJob().build()));
            violations.addAll(request.hasJob() ? unknownFields(unread, request.getJob()) : List.of(missing("job")));
            refuseAny(violations);
            Parsed parsed = new Parsed(request.getJob(), unread.heapBytes());
            JobStatus status = accept(call, permit, parsed, request.getOptions(), "");
            recentJobs.put(status.getJobId(), parsed);
            return status;
        });
    }

    public JobStatus submitWhatIf(Call call, Request<SubmitWhatIfRequest> unread) {
        return read(call, unread, (request, permit) -> {
            call.namesBase(request.getBaseJobId());
            List<Violation> violations = check(request.getOptions());
            violations.addAll(unknownFields(unread, request));
            if (request.getBaseJobId().isEmpty()) {
                violations.add(missing("baseJobId"));
            }
            if (!request.hasChange()) {
                violations.add(missing("change"));
            }
            refuseAny(violations);
            String changeHash =
                    Digests.sha256(request.toBuilder().clearOptions().build().toByteString());
            Optional<StoredJob> repeated = earlier(call, request.getOptions())
                    .filter(job ->
                            job.submission().changeHash().equals(changeHash) || isOrphanOf(job, request, permit));
            if (repeated.isPresent()) {
                return directory.status(repeated.get());
            }
            Job base = content(directory.findBase(call, request.getBaseJobId()), permit);
            Job job = context.planner().whatIf().apply(base, request.getChange());
            long heapBytes = unread.heapBytes() + HEAP_PER_BYTE * (long) job.getSerializedSize();
            return accept(call, permit, new Parsed(job, heapBytes), request.getOptions(), changeHash);
        });
    }

    /** Does all that a submission does before it is stored, but for counting the tenant's unfinished jobs. */
    public ValidateJobResponse validate(Call call, Request<ValidateJobRequest> unread) {
        return read(call, unread, (request, permit) -> {
            ValidateJobResponse.Builder found = ValidateJobResponse.newBuilder()
                    .addAllViolations(
                            unknownFields(unread, request.toBuilder().clearJob().build()))
                    .addAllViolations(unknownFields(unread, request.getJob()));
            if (!request.hasJob()) {
                return found.addViolations(missing("job")).build();
            }
            Parsed parsed = new Parsed(request.getJob(), unread.heapBytes());
            try {
                permit.charge(parsed.job().getSerializedSize());
                limits.check(parsed.job());
                found.addAllWarnings(plan(call, permit, parsed).plan().warnings());
            } catch (InvalidJobException invalid) {
                found.addAllViolations(invalid.violations());
            }
            return found.build();
        });
    }

    /** It also leaves the job parsed, ready for the what-if that usually follows. */
    JobOutline outline(Call call, String jobId) {
        StoredJob stored = directory.find(call, jobId);
        return context.planning()
                .forRequest(
                        call.tenant(),
                        OVERHEAD_BYTES,
                        call::isAbandoned,
                        permit -> Outlines.of(content(stored, permit)));
    }

    private <M extends Message, T> T read(Call call, Request<M> request, BiFunction<M, Permit, T> work) {
        long guessBytes = OVERHEAD_BYTES + PLANNING_PER_READING * request.heapBytes();
        return context.planning().forRequest(call.tenant(), guessBytes, call::isAbandoned, permit -> {
            permit.charge(request.heapBytes());
            return work.apply(request.reader().get(), permit);
        });
    }

    private JobStatus accept(Call call, Permit permit, Parsed parsed, SubmitOptions options, String changeHash) {
        Job job = parsed.job();
        permit.charge(job.getSerializedSize());
        ByteString content = job.toByteString();
        String hash = Digests.sha256(content);
        Optional<JobStatus> repeated = repeated(call, options, hash);
        if (repeated.isPresent()) {
            return repeated.get();
        }
        limits.check(job);
        limits.checkQueue(call.tenant(), store.countUnfinished(call.tenant()));
        PlannedJob planned = plan(call, permit, parsed);
        Estimate estimate = planned.estimate();
        Instant now = context.clock().instant();
        Submission submission = new Submission(
                JobIds.next(now),
                call.tenant(),
                options.getRequestId().isEmpty() ? null : options.getRequestId(),
                hash,
                shortened(job.getName()),
                options.getPriority(),
                now,
                options.hasTimeout()
                        ? now.plusSeconds(options.getTimeout().getSeconds())
                                .plusNanos(options.getTimeout().getNanos())
                        : null,
                estimate.seconds(),
                // A job that has waited is planned again, within the memory that it is then given.
                Math.max(
                        runningBytes(parsed, planned),
                        Math.min(permit.peakBytes(), limits.memoryBytesOf(call.tenant()))),
                changeHash,
                call.traceParent());
        call.names(submission.id());
        Optional<StoredJob> stored = directory
                .runner()
                .accept(submission, content, permit.leavesRoomFor(submission.memoryBytes()) ? planned : null);
        if (stored.isEmpty()) {
            return repeated(call, options, hash)
                    .orElseThrow(() -> Refusals.of(Status.UNAVAILABLE, "the request id was in use a moment ago"));
        }
        Threads.forJob(
                submission.id(),
                () -> log.info(
                        "Accepted from {}: {} trades, {} paths, {} dates",
                        call.tenant(),
                        estimate.trades(),
                        estimate.paths(),
                        estimate.dates()));
        // Not read back: a job that is stored must not be answered with a failure.
        return directory.status(stored.get());
    }

    private PlannedJob plan(Call call, Permit permit, Parsed parsed) {
        PlannedJob planned = PlannedJob.of(context, parsed.job(), permit, call.traceParent());
        limits.check(call.tenant(), planned.estimate(), runningBytes(parsed, planned));
        return planned;
    }

    private static long runningBytes(Parsed parsed, PlannedJob planned) {
        return OVERHEAD_BYTES
                + parsed.heapBytes()
                + 3L * planned.encoded().bytes().size()
                + planned.estimate().mergeBytes();
    }

    private Optional<StoredJob> earlier(Call call, SubmitOptions options) {
        Optional<StoredJob> job = options.getRequestId().isEmpty()
                ? Optional.empty()
                : store.findByRequest(call.tenant(), options.getRequestId());
        job.map(StoredJob::id).ifPresent(call::names);
        return job;
    }

    private Optional<JobStatus> repeated(Call call, SubmitOptions options, String hash) {
        return earlier(call, options).map(job -> {
            if (!job.submission().contentHash().equals(hash)) {
                throw Refusals.of(
                        Status.ALREADY_EXISTS,
                        "request id " + options.getRequestId() + " was used for a different job, " + job.id());
            }
            return directory.status(job);
        });
    }

    /** A what-if of release 0.1.0 has no hash of its change. Once its base has gone, the change itself must tell. */
    private boolean isOrphanOf(StoredJob job, SubmitWhatIfRequest request, Permit permit) {
        return job.submission().changeHash().isEmpty()
                && store.find(request.getBaseJobId()).isEmpty()
                && content(job, permit).getAnalytics().getWhatIf().equals(request.getChange());
    }

    private Job content(StoredJob stored, Permit permit) {
        Parsed parsed = recentJobs.getIfPresent(stored.id());
        if (parsed == null) {
            Job job = PlannedJob.read(
                    store.content(stored.id()).orElseThrow(() -> JobDirectory.notFound(stored.id())), permit);
            parsed = new Parsed(job, HEAP_PER_BYTE * (long) job.getSerializedSize());
            recentJobs.put(stored.id(), parsed);
        }
        return parsed.job();
    }

    private static List<Violation> unknownFields(Request<?> request, Message part) {
        return request.mayHaveUnknownFields() ? UnknownFields.in(part) : List.of();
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
