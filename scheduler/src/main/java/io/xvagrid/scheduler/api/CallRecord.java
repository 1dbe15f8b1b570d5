package io.xvagrid.scheduler.api;

import static java.util.stream.Collectors.joining;

import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.xvagrid.scheduler.access.AccessException;
import io.xvagrid.scheduler.access.AuditLog;
import io.xvagrid.scheduler.access.Caller;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.scheduler.access.Role;
import io.xvagrid.scheduler.limits.BusyException;
import io.xvagrid.scheduler.limits.OverLimitException;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the audit log and the metrics are told of one call. It never holds a token or a job's content. Thread-safe. */
final class CallRecord {
    private final AuditLog audit;
    private final MeterRegistry registry;
    private final Map<String, String> fields = new LinkedHashMap<>();

    CallRecord(AuditLog audit, MeterRegistry registry, Operation operation, String peer) {
        this.audit = audit;
        this.registry = registry;
        note("call", operation.word());
        note("peer", peer);
    }

    synchronized void note(String name, String value) {
        fields.put(name, value);
    }

    void madeBy(Caller caller) {
        note("subject", caller.subject());
        note("tenant", caller.tenant());
        note("roles", caller.roles().stream().sorted().map(Role::word).collect(joining(",")));
    }

    void allowed() {
        write("OK", "");
    }

    /** Returns what the caller is to be told. */
    StatusRuntimeException refused(Throwable error) {
        StatusRuntimeException refusal = Refusals.from(error);
        write(refusal.getStatus().getCode().name(), reason(error));
        return refusal;
    }

    private synchronized void write(String outcome, String reason) {
        note("outcome", outcome);
        note("reason", reason);
        audit.record(fields);
        Counter.builder("xva.calls")
                .description("Calls that were allowed or refused, by their status")
                .tag("outcome", outcome)
                .register(registry)
                .increment();
    }

    /** Other messages may quote the request. */
    private static String reason(Throwable error) {
        if (error instanceof OverLimitException over) {
            return over.limit();
        }
        if (error instanceof BusyException busy) {
            return "too many " + busy.resource();
        }
        return error instanceof AccessException ? String.valueOf(error.getMessage()) : "";
    }
}
