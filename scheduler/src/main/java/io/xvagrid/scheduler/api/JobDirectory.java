package io.xvagrid.scheduler.api;

import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.xvagrid.scheduler.dispatch.WorkerPool;
import io.xvagrid.scheduler.run.JobRunner;
import io.xvagrid.scheduler.store.JobStore;
import io.xvagrid.scheduler.store.StoredJob;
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

/** Jobs as one tenant may see them. Every look-up by id comes through here. */
public record JobDirectory(JobStore store, JobRunner runner, WorkerPool workers, Duration retention) {
    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;

    /** Another tenant's job is refused in the same words as one that does not exist. */
    StoredJob find(String tenant, String jobId) {
        if (jobId.isEmpty()) {
            throw Refusals.invalid("jobId", "is required");
        }
        return store.find(jobId)
                .filter(job -> job.submission().tenant().equals(tenant))
                .orElseThrow(() -> notFound(jobId));
    }

    StoredJob findSucceeded(String tenant, String jobId) {
        StoredJob job = find(tenant, jobId);
        String problem = switch (job.state()) {
            case JOB_STATE_SUCCEEDED -> "";
            case JOB_STATE_FAILED -> "has failed: " + job.message();
            case JOB_STATE_CANCELLED -> "was cancelled";
            default -> "has not finished";
        };
        if (!problem.isEmpty()) {
            throw Refusals.of(Status.FAILED_PRECONDITION, "job " + jobId + " " + problem);
        }
        return job;
    }

    ByteString result(String tenant, String jobId) {
        return store.result(findSucceeded(tenant, jobId).id()).orElseThrow(() -> notFound(jobId));
    }

    void delete(String tenant, String jobId) {
        if (!find(tenant, jobId).hasEnded()) {
            throw Refusals.of(Status.FAILED_PRECONDITION, "job " + jobId + " has not finished: cancel it first");
        }
        store.delete(jobId);
    }

    ListJobsResponse list(String tenant, ListJobsRequest request) {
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
        List<StoredJob> jobs = store.list(tenant, request.getState(), request.getPageToken(), size + 1);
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

    JobStatus status(String tenant, String jobId) {
        return status(find(tenant, jobId));
    }

    JobStatus status(StoredJob job) {
        Submission submission = job.submission();
        JobStatus.Builder status = JobStatus.newBuilder()
                .setJobId(job.id())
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
        String unowned = job.owner() == null ? "waiting for a scheduler with the memory to run it" : "";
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
