package io.xvagrid.scheduler.api;

import com.google.common.base.Ascii;
import com.google.protobuf.Any;
import com.google.rpc.BadRequest;
import com.google.rpc.Code;
import com.google.rpc.QuotaFailure;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.scheduler.store.StoreException;
import io.xvagrid.v1.Violation;
import java.util.List;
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

    /** The limit is named by the scheduler's flag. */
    static StatusRuntimeException overLimit(String limit, String what, long allowed) {
        String message = what + ", and the scheduler's limit --" + limit + " is " + allowed;
        QuotaFailure.Builder details = QuotaFailure.newBuilder();
        details.addViolationsBuilder().setSubject(limit).setDescription(message);
        return withDetails(Code.RESOURCE_EXHAUSTED, message, Any.pack(details.build()));
    }

    static StatusRuntimeException of(Status status, String description) {
        return status.withDescription(Ascii.truncate(description, 600, "...")).asRuntimeException();
    }

    /** What a caller is told of an exception. The causes of faults stay in the log. */
    static StatusRuntimeException from(RuntimeException error) {
        if (error instanceof StatusRuntimeException refusal) {
            return refusal;
        }
        if (error instanceof InvalidJobException invalid) {
            return invalid(invalid.violations());
        }
        if (error instanceof StoreException) {
            log.debug("A call found the job store away", error);
            return of(Status.UNAVAILABLE, "the scheduler cannot reach its job store");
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
