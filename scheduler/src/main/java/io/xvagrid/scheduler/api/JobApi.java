package io.xvagrid.scheduler.api;

import static io.xvagrid.scheduler.api.Request.parse;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import io.xvagrid.scheduler.dispatch.Dispatcher;
import io.xvagrid.scheduler.limits.PlanningGate;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.v1.CancelJobRequest;
import io.xvagrid.v1.DeleteJobRequest;
import io.xvagrid.v1.GetJobRequest;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListTenantsResponse;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.v1.SubmitWhatIfRequest;
import io.xvagrid.v1.ValidateJobRequest;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** JobService without a transport. Call its methods within {@link Call#answer}. Thread-safe. */
public record JobApi(
        Gateway gateway,
        Intake intake,
        JobDirectory directory,
        Watches watches,
        Supplier<ListWorkersResponse> grid,
        Dispatcher dispatcher,
        PlanningGate planning) {

    /** Takes the request in protobuf's binary form. Results and streams are not held whole, so they go other ways. */
    public Message answer(Call call, ByteString bytes) {
        return switch (call.operation()) {
            case SUBMIT_JOB ->
                intake.submit(
                        call, Request.of(bytes, SubmitJobRequest.getDefaultInstance(), SubmitJobRequest.parser()));
            case SUBMIT_WHAT_IF ->
                intake.submitWhatIf(
                        call,
                        Request.of(bytes, SubmitWhatIfRequest.getDefaultInstance(), SubmitWhatIfRequest.parser()));
            case VALIDATE_JOB ->
                intake.validate(
                        call, Request.of(bytes, ValidateJobRequest.getDefaultInstance(), ValidateJobRequest.parser()));
            case GET_JOB ->
                directory.status(call, parse(bytes, GetJobRequest.parser()).getJobId());
            case GET_JOB_OUTLINE ->
                intake.outline(call, parse(bytes, GetJobRequest.parser()).getJobId());
            case LIST_JOBS -> directory.list(call, parse(bytes, ListJobsRequest.parser()));
            case CANCEL_JOB ->
                directory.cancel(call, parse(bytes, CancelJobRequest.parser()).getJobId());
            case DELETE_JOB -> {
                directory.delete(call, parse(bytes, DeleteJobRequest.parser()).getJobId());
                yield Empty.getDefaultInstance();
            }
            case LIST_WORKERS -> grid.get();
            case LIST_TENANTS -> tenants(call);
            case WATCH_JOB, GET_JOB_RESULT, DOWNLOAD_JOB_RESULT ->
                throw new IllegalArgumentException(call.operation().word() + " is not answered with one message");
        };
    }

    /**
     * Does work that takes much heap within the memory for planning. It may be begun more than once, and is to charge
     * its meter before it allocates.
     */
    public <T> T withMemory(Call call, long guessBytes, Function<LongConsumer, T> work) {
        return planning.forRequest(call.tenant(), guessBytes, call::isAbandoned, permit -> work.apply(permit::charge));
    }

    /** Lends a job's result, parsed, to work that must not wait for the caller or keep it. */
    public <T> T withResult(Call call, String jobId, Function<JobResult, T> work) {
        StoredValue stored = directory.result(call, jobId);
        return withMemory(call, 5 * stored.size(), meter -> {
            meter.accept(stored.size());
            Request<JobResult> result = Request.of(stored.whole(), JobResult.getDefaultInstance(), JobResult.parser());
            meter.accept(result.heapBytes());
            return work.apply(result.reader().get());
        });
    }

    private ListTenantsResponse tenants(Call call) {
        ListTenantsResponse.Builder list = ListTenantsResponse.newBuilder();
        directory.store().useByTenant().stream()
                .filter(use -> call.reachesAllTenants() || use.getTenant().equals(call.tenant()))
                .forEach(use -> list.addTenants(use.toBuilder().setSlots(dispatcher.slotsOf(use.getTenant()))));
        return list.build();
    }
}
