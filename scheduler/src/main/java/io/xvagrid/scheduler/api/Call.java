package io.xvagrid.scheduler.api;

import io.grpc.StatusRuntimeException;
import io.xvagrid.cluster.Traces;
import io.xvagrid.scheduler.access.Caller;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.scheduler.limits.CallBudget;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** A call that {@link Gateway} has let in. Close it once its last byte has left, or its caller has. Thread-safe. */
public final class Call implements AutoCloseable {
    private final Operation operation;
    private final Caller caller;
    private final CallBudget.Lease lease;
    private final CallRecord record;
    private final Traces.Step span;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean abandoned;

    Call(Operation operation, Caller caller, CallBudget.Lease lease, CallRecord record, Traces.Step span) {
        this.operation = operation;
        this.caller = caller;
        this.lease = lease;
        this.record = record;
        this.span = span.tag("xva.tenant", caller.tenant());
    }

    /** Counts the bytes that arrive and those that wait to be sent. */
    public CallBudget.Lease lease() {
        return lease;
    }

    /**
     * Does the call's work, and records the outcome before any of it is sent.
     *
     * @throws StatusRuntimeException with what the caller is to be told instead
     */
    public <T> T answer(Supplier<T> work) {
        T value;
        try {
            // An upload may have been held open for as long as its sender liked.
            caller.requireToken();
            value = work.get();
        } catch (RuntimeException | StackOverflowError e) {
            throw refuse(e);
        }
        record.allowed();
        return value;
    }

    /** Records a failure, and returns what the caller is to be told. */
    public StatusRuntimeException refuse(Throwable error) {
        StatusRuntimeException refusal = record.refused(error);
        span.fail(refusal.getStatus().getCode().name());
        return refusal;
    }

    /** The caller has gone, so planning for it may stop. */
    public void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    Operation operation() {
        return operation;
    }

    Caller caller() {
        return caller;
    }

    String tenant() {
        return caller.tenant();
    }

    boolean reachesAllTenants() {
        return caller.reachesAllTenants(operation);
    }

    String traceParent() {
        return span.id();
    }

    /** Names a job in the audit log, unless the text is no id: it could be anything, a secret too. */
    void names(String jobId) {
        if (JobIds.isWellFormed(jobId)) {
            record.note("job", jobId);
            span.tag("xva.job", jobId);
        }
    }

    void namesBase(String jobId) {
        record.note("baseJob", JobIds.isWellFormed(jobId) ? jobId : "");
    }

    void touchesJobOf(String tenant) {
        record.note("jobTenant", tenant.equals(tenant()) ? "" : tenant);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            lease.close();
            span.end();
        }
    }
}
