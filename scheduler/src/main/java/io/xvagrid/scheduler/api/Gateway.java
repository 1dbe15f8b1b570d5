package io.xvagrid.scheduler.api;

import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.MeterRegistry;
import io.xvagrid.cluster.Traces;
import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.scheduler.limits.CallBudget;

/**
 * The way in for every call, over any protocol. Before a byte of its request is read, a call is authenticated, checked
 * against its caller's roles and counted against its tenant's share. Thread-safe.
 *
 * <pre>{@code
 * try (Call call = gateway.open(Operation.GET_JOB, authorization, peer, traceParent)) {
 *     return call.answer(() -> directory.status(call, jobId));
 * }
 * }</pre>
 */
public record Gateway(Access access, CallBudget budget, Traces traces, MeterRegistry registry) {
    /**
     * Takes the headers "authorization" and "traceparent", which are empty where they are missing.
     *
     * @param peer the address that the call came from
     * @throws StatusRuntimeException with a refusal that the audit log already has
     */
    public Call open(Operation operation, String authorization, String peer, String traceParent) {
        CallRecord record = new CallRecord(access.audit(), registry, operation, peer);
        try {
            var caller = access.authenticate(authorization);
            record.madeBy(caller);
            caller.require(operation);
            CallBudget.Lease lease = budget.open(caller.tenant(), operation.isStream(), operation.carriesJob());
            return new Call(operation, caller, lease, record, traces.serve(operation.word(), traceParent));
        } catch (RuntimeException e) {
            throw record.refused(e);
        }
    }

    /** Records a call that its transport turns away before asking who makes it, and returns what to tell the caller. */
    public StatusRuntimeException refuse(Operation operation, String peer, RuntimeException why) {
        return new CallRecord(access.audit(), registry, operation, peer).refused(why);
    }
}
