package io.xvagrid.scheduler.api;

import com.google.common.base.Ascii;
import com.google.protobuf.Any;
import com.google.rpc.BadRequest;
import com.google.rpc.Code;
import com.google.rpc.QuotaFailure;
import com.google.rpc.RetryInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.xvagrid.cluster.Vitals;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.scheduler.access.AccessException;
import io.xvagrid.scheduler.limits.BusyException;
import io.xvagrid.scheduler.limits.OverLimitException;
import io.xvagrid.scheduler.store.StoreException;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The errors of JobService. */
final class Refusals {
    private static final Logger log = LoggerFactory.getLogger(Refusals.class);

    /** Details travel in trailers, in base 64, and clients drop a call whose trailers pass 8 KiB. */
    private static final int MAX_DETAIL_BYTES = 4_000;

    private Refusals() {}

    static Violation violation(String field, String description) {
        return Violation.newBuilder()
                .setField(field)
                .setDescription(description)
                .build();
    }

    static StatusRuntimeException invalid(String field, String description) {
        return invalid(List.of(violation(field, description)));
    }

    static StatusRuntimeException invalid(List<Violation> violations) {
        BadRequest.Builder details = BadRequest.newBuilder();
        int bytes = 0;
        for (Violation violation : violations) {
            BadRequest.FieldViolation detail = BadRequest.FieldViolation.newBuilder()
                    .setField(Ascii.truncate(violation.getField(), 200, "..."))
                    .setDescription(Ascii.truncate(violation.getDescription(), 800, "..."))
                    .build();
            bytes += detail.getSerializedSize() + 4;
            if (bytes > MAX_DETAIL_BYTES) {
                break;
            }
            details.addFieldViolations(detail);
        }
        int left = violations.size() - details.getFieldViolationsCount();
        if (left > 0) {
            details.addFieldViolationsBuilder()
                    .setReason("MORE_VIOLATIONS")
                    .setDescription("and " + left + " more, which ValidateJob lists");
        }
        BadRequest.FieldViolation first = details.getFieldViolations(0);
        String summary = Ascii.truncate(first.getField() + ": " + first.getDescription(), 150, "...")
                + (violations.size() > 1 ? " (and " + (violations.size() - 1) + " more)" : "");
        return withDetails(Code.INVALID_ARGUMENT, summary, Any.pack(details.build()));
    }

    private static StatusRuntimeException overLimit(OverLimitException over) {
        String message = String.valueOf(over.getMessage());
        QuotaFailure.Builder details = QuotaFailure.newBuilder();
        details.addViolationsBuilder().setSubject(over.limit()).setDescription(message);
        return withDetails(Code.RESOURCE_EXHAUSTED, message, Any.pack(details.build()));
    }

    /** UNAVAILABLE, since that is what clients retry. */
    private static StatusRuntimeException busy(BusyException busy) {
        RetryInfo.Builder details = RetryInfo.newBuilder();
        details.getRetryDelayBuilder().setSeconds(1);
        return withDetails(Code.UNAVAILABLE, String.valueOf(busy.getMessage()), Any.pack(details.build()));
    }

    static StatusRuntimeException of(Status status, String description) {
        return status.withDescription(Ascii.truncate(description, 600, "...")).asRuntimeException();
    }

    /** What a caller is told of an exception. The causes of faults stay in the log. */
    static StatusRuntimeException from(Throwable error) {
        Vitals.check(error);
        if (error instanceof StatusRuntimeException refusal) {
            return refusal;
        }
        if (error instanceof InvalidJobException invalid) {
            return invalid(invalid.violations());
        }
        if (error instanceof OverLimitException over) {
            return overLimit(over);
        }
        if (error instanceof BusyException busy) {
            return busy(busy);
        }
        if (error instanceof AccessException denied) {
            Status status = switch (denied.kind()) {
                case UNAUTHENTICATED -> Status.UNAUTHENTICATED;
                case FORBIDDEN -> Status.PERMISSION_DENIED;
                case ISSUER_AWAY -> Status.UNAVAILABLE;
            };
            return of(status, String.valueOf(denied.getMessage()));
        }
        if (error instanceof StoredValue.GoneException) {
            return of(Status.NOT_FOUND, String.valueOf(error.getMessage()));
        }
        if (error instanceof CancellationException) {
            return of(Status.CANCELLED, "the caller has gone");
        }
        if (error instanceof StoreException) {
            log.debug("A call found the job store away", error);
            return of(Status.UNAVAILABLE, "the scheduler cannot reach or write to its job store");
        }
        log.error("A call failed", error);
        return of(
                Status.INTERNAL,
                "a fault in the scheduler, which has logged it: "
                        + error.getClass().getSimpleName());
    }

    private static StatusRuntimeException withDetails(Code code, String message, Any details) {
        return StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                .setCode(code.getNumber())
                .setMessage(message)
                .addDetails(details)
                .build());
    }
}
