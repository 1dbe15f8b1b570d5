package io.xvagrid.scheduler.api;

import com.google.protobuf.Empty;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.xvagrid.cluster.Outbox;
import io.xvagrid.v1.CancelJobRequest;
import io.xvagrid.v1.DeleteJobRequest;
import io.xvagrid.v1.GetJobRequest;
import io.xvagrid.v1.GetJobResultRequest;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListJobsResponse;
import io.xvagrid.v1.ListWorkersRequest;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.ResultChunk;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.SubmitWhatIfRequest;
import io.xvagrid.v1.ValidateJobRequest;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.WatchJobRequest;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** JobService: the gRPC end of each call. */
public final class JobApi extends JobServiceGrpc.JobServiceImplBase {
    private final Intake intake;
    private final JobDirectory directory;
    private final Watches watches;
    private final Supplier<ListWorkersResponse> grid;

    public JobApi(Intake intake, JobDirectory directory, Watches watches, Supplier<ListWorkersResponse> grid) {
        this.intake = intake;
        this.directory = directory;
        this.watches = watches;
        this.grid = grid;
    }

    /** The service as it must be bound: no call works without the tenant that this finds. */
    public ServerServiceDefinition authenticatedBy(@Nullable Tokens tokens) {
        return ServerInterceptors.intercept(this, new Authentication(tokens));
    }

    @Override
    public void submitJob(SubmitJobRequest request, StreamObserver<JobStatus> response) {
        answer(response, tenant -> intake.submit(tenant, request));
    }

    @Override
    public void submitWhatIf(SubmitWhatIfRequest request, StreamObserver<JobStatus> response) {
        answer(response, tenant -> intake.submitWhatIf(tenant, request));
    }

    @Override
    public void validateJob(ValidateJobRequest request, StreamObserver<ValidateJobResponse> response) {
        answer(response, tenant -> intake.validate(request.getJob()));
    }

    @Override
    public void getJob(GetJobRequest request, StreamObserver<JobStatus> response) {
        answer(response, tenant -> directory.status(tenant, request.getJobId()));
    }

    @Override
    public void listJobs(ListJobsRequest request, StreamObserver<ListJobsResponse> response) {
        answer(response, tenant -> directory.list(tenant, request));
    }

    @Override
    public void watchJob(WatchJobRequest request, StreamObserver<JobStatus> response) {
        String tenant = Authentication.tenant();
        String jobId = request.getJobId();
        watches.open(jobId, () -> directory.status(tenant, jobId), (ServerCallStreamObserver<JobStatus>) response);
    }

    @Override
    public void getJobResult(GetJobResultRequest request, StreamObserver<JobResult> response) {
        answer(response, tenant -> {
            try {
                return JobResult.parseFrom(directory.result(tenant, request.getJobId()));
            } catch (InvalidProtocolBufferException e) {
                throw new IllegalStateException("the stored result of " + request.getJobId() + " is damaged", e);
            }
        });
    }

    @Override
    public void downloadJobResult(GetJobResultRequest request, StreamObserver<ResultChunk> response) {
        ServerCallStreamObserver<ResultChunk> stream = (ServerCallStreamObserver<ResultChunk>) response;
        Outbox<ResultChunk> outbox = new Outbox<>(stream);
        stream.setOnCancelHandler(outbox::discard);
        try {
            outbox.sendAll(Outbox.chunks(directory.result(Authentication.tenant(), request.getJobId())).stream()
                    .map(data -> ResultChunk.newBuilder().setData(data).build())
                    .toList());
            outbox.complete();
        } catch (RuntimeException e) {
            response.onError(Refusals.from(e));
        }
    }

    @Override
    public void cancelJob(CancelJobRequest request, StreamObserver<JobStatus> response) {
        answer(response, tenant -> {
            directory.runner().cancel(directory.find(tenant, request.getJobId()));
            return directory.status(tenant, request.getJobId());
        });
    }

    @Override
    public void deleteJob(DeleteJobRequest request, StreamObserver<Empty> response) {
        answer(response, tenant -> {
            directory.delete(tenant, request.getJobId());
            return Empty.getDefaultInstance();
        });
    }

    @Override
    public void listWorkers(ListWorkersRequest request, StreamObserver<ListWorkersResponse> response) {
        answer(response, tenant -> grid.get());
    }

    private static <T> void answer(StreamObserver<T> response, Function<String, T> forTenant) {
        T value;
        try {
            value = forTenant.apply(Authentication.tenant());
        } catch (RuntimeException e) {
            response.onError(Refusals.from(e));
            return;
        }
        response.onNext(value);
        response.onCompleted();
    }
}
