package io.xvagrid.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.MethodDescriptor;
import io.xvagrid.v1.CancelJobRequest;
import io.xvagrid.v1.DeleteJobRequest;
import io.xvagrid.v1.GetJobRequest;
import io.xvagrid.v1.GetJobResultRequest;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListJobsResponse;
import io.xvagrid.v1.ListWorkersRequest;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.ResultChunk;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.SubmitWhatIfRequest;
import io.xvagrid.v1.ValidateJobRequest;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.WatchJobRequest;
import io.xvagrid.v1.WhatIf;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * The calls of {@link XvaClient}, as futures. No thread waits for them, so thousands may be open at once.
 *
 * <p>A future fails with the exception that the blocking call throws. Cancelling one, or letting it time out, stops the
 * call but not the job: only {@link #cancel} does that.
 */
public final class XvaAsyncClient {
    private final Servers servers;

    XvaAsyncClient(Servers servers) {
        this.servers = servers;
    }

    /** See {@link XvaClient#run(Job)}. */
    public CompletableFuture<JobResult> run(Job job) {
        return run(job, SubmitOptions.getDefaultInstance(), ProgressListener.NONE);
    }

    /** See {@link XvaClient#run(Job, SubmitOptions, ProgressListener)}. */
    public CompletableFuture<JobResult> run(Job job, SubmitOptions options, ProgressListener listener) {
        return Futures.then(submit(job, options), status -> awaitResult(status.getJobId(), listener));
    }

    /** See {@link XvaClient#submit(Job)}. */
    public CompletableFuture<JobStatus> submit(Job job) {
        return submit(job, SubmitOptions.getDefaultInstance());
    }

    /** See {@link XvaClient#submit(Job, SubmitOptions)}. */
    public CompletableFuture<JobStatus> submit(Job job, SubmitOptions options) {
        SubmitJobRequest request = SubmitJobRequest.newBuilder()
                .setJob(job)
                .setOptions(withRequestId(options))
                .build();
        return Futures.branch(
                call(JobServiceGrpc.getSubmitJobMethod(), request),
                CompletableFuture::completedFuture,
                error -> error instanceof InvalidRequestException invalid && !invalid.isComplete()
                        ? Futures.then(validate(job), found -> refuse(found, invalid))
                        : CompletableFuture.failedFuture(error));
    }

    /** See {@link XvaClient#whatIf}. */
    public CompletableFuture<JobResult> whatIf(String baseJobId, WhatIf change) {
        return Futures.then(
                submitWhatIf(baseJobId, change, SubmitOptions.getDefaultInstance()),
                status -> awaitResult(status.getJobId(), ProgressListener.NONE));
    }

    /** See {@link XvaClient#submitWhatIf}. */
    public CompletableFuture<JobStatus> submitWhatIf(String baseJobId, WhatIf change, SubmitOptions options) {
        return call(
                JobServiceGrpc.getSubmitWhatIfMethod(),
                SubmitWhatIfRequest.newBuilder()
                        .setBaseJobId(baseJobId)
                        .setChange(change)
                        .setOptions(withRequestId(options))
                        .build());
    }

    /** See {@link XvaClient#validate}. */
    public CompletableFuture<ValidateJobResponse> validate(Job job) {
        return call(
                JobServiceGrpc.getValidateJobMethod(),
                ValidateJobRequest.newBuilder().setJob(job).build());
    }

    /** See {@link XvaClient#status}. */
    public CompletableFuture<JobStatus> status(String jobId) {
        return call(
                JobServiceGrpc.getGetJobMethod(),
                GetJobRequest.newBuilder().setJobId(jobId).build());
    }

    /** See {@link XvaClient#watch}. */
    public CompletableFuture<JobStatus> watch(String jobId, ProgressListener listener) {
        WatchJobRequest request = WatchJobRequest.newBuilder().setJobId(jobId).build();
        // One reader for all tries, so that a resumed watch repeats no status.
        StatusReader reader = new StatusReader(listener);
        return new RetriedCall<>(servers, JobServiceGrpc.getWatchJobMethod(), request, () -> reader).start();
    }

    /** See {@link XvaClient#awaitResult(String)}. */
    public CompletableFuture<JobResult> awaitResult(String jobId) {
        return awaitResult(jobId, ProgressListener.NONE);
    }

    /** See {@link XvaClient#awaitResult(String, ProgressListener)}. */
    public CompletableFuture<JobResult> awaitResult(String jobId, ProgressListener listener) {
        return Futures.then(
                watch(jobId, listener),
                last -> last.getState() == JobState.JOB_STATE_SUCCEEDED
                        ? result(jobId)
                        : CompletableFuture.failedFuture(new JobFailedException(last)));
    }

    /** See {@link XvaClient#result}. */
    public CompletableFuture<JobResult> result(String jobId) {
        GetJobResultRequest request =
                GetJobResultRequest.newBuilder().setJobId(jobId).build();
        return new RetriedCall<>(servers, JobServiceGrpc.getDownloadJobResultMethod(), request, ResultReader::new)
                .start();
    }

    /** See {@link XvaClient#cancel}. */
    public CompletableFuture<JobStatus> cancel(String jobId) {
        return call(
                JobServiceGrpc.getCancelJobMethod(),
                CancelJobRequest.newBuilder().setJobId(jobId).build());
    }

    /** See {@link XvaClient#delete}. */
    public CompletableFuture<Void> delete(String jobId) {
        RetriedCall<DeleteJobRequest, Empty, Empty> call = RetriedCall.unary(
                servers,
                JobServiceGrpc.getDeleteJobMethod(),
                DeleteJobRequest.newBuilder().setJobId(jobId).build());
        return Futures.branch(
                call.start(),
                deleted -> CompletableFuture.allOf(),
                error -> error instanceof JobNotFoundException && call.answerWasLost()
                        ? CompletableFuture.allOf()
                        : CompletableFuture.failedFuture(error));
    }

    /** See {@link XvaClient#list(ListJobsRequest)}. */
    public CompletableFuture<ListJobsResponse> list(ListJobsRequest request) {
        return call(JobServiceGrpc.getListJobsMethod(), request);
    }

    /** See {@link XvaClient#workers}. */
    public CompletableFuture<ListWorkersResponse> workers() {
        return call(JobServiceGrpc.getListWorkersMethod(), ListWorkersRequest.getDefaultInstance());
    }

    private <Q, R> CompletableFuture<R> call(MethodDescriptor<Q, R> method, Q request) {
        return RetriedCall.unary(servers, method, request).start();
    }

    private static CompletableFuture<JobStatus> refuse(ValidateJobResponse found, InvalidRequestException shortened) {
        return CompletableFuture.failedFuture(
                found.getViolationsCount() == 0
                        ? shortened
                        : new InvalidRequestException(found.getViolationsList(), true));
    }

    /** Without an id, a retry could start the job twice. */
    private static SubmitOptions withRequestId(SubmitOptions options) {
        return options.getRequestId().isEmpty()
                ? options.toBuilder().setRequestId(UUID.randomUUID().toString()).build()
                : options;
    }

    private static final class StatusReader implements RetriedCall.Reader<JobStatus, JobStatus> {
        private final ProgressListener listener;
        private JobStatus last = JobStatus.getDefaultInstance();

        StatusReader(ProgressListener listener) {
            this.listener = listener;
        }

        @Override
        public void add(JobStatus status) {
            if (!status.equals(last)) {
                last = status;
                listener.onProgress(status);
            }
        }

        @Override
        public Optional<JobStatus> finish() {
            return Optional.of(last).filter(JobStatus::hasEndTime);
        }
    }

    private static final class ResultReader implements RetriedCall.Reader<ResultChunk, JobResult> {
        private ByteString bytes = ByteString.EMPTY;

        @Override
        public void add(ResultChunk chunk) {
            bytes = bytes.concat(chunk.getData());
        }

        @Override
        public Optional<JobResult> finish() {
            try {
                return Optional.of(JobResult.parseFrom(bytes));
            } catch (InvalidProtocolBufferException e) {
                throw new XvaException("the result arrived damaged", e);
            }
        }
    }
}
