package io.xvagrid.scheduler.api;

import com.google.protobuf.Timestamp;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.xvagrid.scheduler.access.AccessException;
import io.xvagrid.scheduler.access.Role;
import io.xvagrid.scheduler.dispatch.WorkerPool;
import io.xvagrid.scheduler.run.JobRunner;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoredJob;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListJobsResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Jobs as one caller may see them. Every look-up by id comes through here. */
public record JobDirectory(JobStore store, JobRunner runner, WorkerPool workers, Duration retention) {
    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;

    public StoredValue result(Call call, String jobId) {
        return store.result(succeeded(find(call, jobId)).id()).orElseThrow(() -> notFound(jobId));
    }

    public JobStatus cancel(Call call, String jobId) {
        runner.cancel(find(call, jobId));
        return status(call, jobId);
    }

    public void delete(Call call, String jobId) {
        if (!find(call, jobId).hasEnded()) {
            throw Refusals.of(Status.FAILED_PRECONDITION, "job " + jobId + " has not finished: cancel it first");
        }
        store.delete(jobId);
    }

    StoredJob find(Call call, String jobId) {
        call.names(jobId);
        return visible(call, jobId);
    }

    /** The base of a what-if. */
    StoredJob findBase(Call call, String jobId) {
        return succeeded(visible(call, jobId));
    }

    /** Another tenant's job is refused in the same words as one that does not exist, but to an operator, who sees it. */
    private StoredJob visible(Call call, String jobId) {
        if (jobId.isEmpty()) {
            throw Refusals.invalid("jobId", "is required");
        }
        StoredJob job = store.find(jobId).orElseThrow(() -> notFound(jobId));
        String tenant = job.submission().tenant();
        call.touchesJobOf(tenant);
        if (tenant.equals(call.tenant()) || call.reachesAllTenants()) {
            return job;
        }
        throw call.caller().roles().contains(Role.OPERATOR)
                ? AccessException.forbidden("an operator may only see and cancel another tenant's job")
                : notFound(jobId);
    }

    private static StoredJob succeeded(StoredJob job) {
        String problem = switch (job.state()) {
            case JOB_STATE_SUCCEEDED -> "";
            case JOB_STATE_FAILED -> "has failed: " + job.message();
            case JOB_STATE_CANCELLED -> "was cancelled";
            default -> "has not finished";
        };
        if (!problem.isEmpty()) {
            throw Refusals.of(Status.FAILED_PRECONDITION, "job " + job.id() + " " + problem);
        }
        return job;
    }

    public ListJobsResponse list(Call call, ListJobsRequest request) {
        if (request.getPageSize() < 0) {
            throw Refusals.invalid("pageSize", "is " + request.getPageSize() + "; expected 0 or more");
        }
        if (!request.getPageToken().isEmpty() && !JobIds.isWellFormed(request.getPageToken())) {
            throw Refusals.invalid("pageToken", "is not the nextPageToken of an earlier page");
        }
        if (request.getState() == JobState.UNRECOGNIZED) {
            throw Refusals.invalid("state", "is " + request.getStateValue() + ", which is no JobState");
        }
        int size = request.getPageSize() == 0 ? DEFAULT_PAGE : Math.min(request.getPageSize(), LARGEST_PAGE);
        List<StoredJob> jobs = call.reachesAllTenants()
                ? store.listAll(request.getState(), request.getPageToken(), size + 1)
                : store.list(call.tenant(), request.getState(), request.getPageToken(), size + 1);
        ListJobsResponse.Builder page = ListJobsResponse.newBuilder();
        // A filter goes by the stored state, which may be a second behind; so must the page, to agree with it.
        boolean filtered = request.getState() != JobState.JOB_STATE_UNSPECIFIED;
        jobs.stream()
                .limit(size)
                .map(job ->
                        filtered ? status(job).toBuilder().setState(job.state()).build() : status(job))
                .forEach(page::addJobs);
        return page.setNextPageToken(jobs.size() > size ? jobs.get(size - 1).id() : "")
                .build();
    }

    public JobStatus status(Call call, String jobId) {
        return status(find(call, jobId));
    }

    JobStatus status(StoredJob job) {
        Submission submission = job.submission();
        JobStatus.Builder status = JobStatus.newBuilder()
                .setJobId(job.id())
                .setTenant(submission.tenant())
                .setName(submission.name())
                .setState(job.state())
                .setMessage(job.message())
                .setFailureCause(job.failureCause())
                .setProgress(job.progress())
                .setPriority(submission.priority())
                .setRequestId(Objects.requireNonNullElse(submission.requestId(), ""))
                .setCreateTime(timestamp(submission.createTime()));
        Optional.ofNullable(submission.deadline()).ifPresent(time -> status.setDeadlineTime(timestamp(time)));
        Instant end = job.endTime();
        if (end != null) {
            return status.setEndTime(timestamp(end))
                    .setExpireTime(timestamp(end.plus(retention)))
                    .build();
        }
        runner.progress(job.id())
                .ifPresent(progress -> status.setProgress(progress).setState(JobState.JOB_STATE_RUNNING));
        String unowned = job.owner() == null ? runner.whyWaiting(job) : "";
        return status.setMessage(workers.whyIdle().orElse(unowned)).build();
    }

    static StatusRuntimeException notFound(String jobId) {
        return Refusals.of(Status.NOT_FOUND, "there is no job " + jobId);
    }

    private static Timestamp timestamp(Instant time) {
        return Timestamp.newBuilder()
                .setSeconds(time.getEpochSecond())
                .setNanos(time.getNano())
                .build();
    }
}
