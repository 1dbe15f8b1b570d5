package io.xvagrid.client;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.rpc.BadRequest;
import com.google.rpc.QuotaFailure;
import com.google.rpc.RetryInfo;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.xvagrid.v1.Violation;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a gRPC status means to the caller. */
final class Errors {
    private Errors() {}

    /** Whether the connection or the server went away, so that another try may succeed. */
    static boolean isTransient(Status status) {
        return switch (status.getCode()) {
            case UNAVAILABLE, CANCELLED, DEADLINE_EXCEEDED -> true;
            // A status with a cause was made by the transport, as when a socket closes within a message.
            case UNKNOWN, INTERNAL ->
                status.getCause() != null || describe(status).contains("end-of-stream");
            default -> false;
        };
    }

    /** Whether the scheduler was busy, and so did nothing. */
    static boolean isPushBack(Status status, Metadata trailers) {
        return StatusProto.fromStatusAndTrailers(status, trailers).getDetailsList().stream()
                .anyMatch(detail -> detail.is(RetryInfo.class));
    }

    static boolean isUntrusted(Status status) {
        return causes(status).anyMatch(CertificateException.class::isInstance);
    }

    static String describe(Status status) {
        return causes(status)
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .reduce((outer, inner) -> inner)
                .orElse(Objects.requireNonNullElse(
                        status.getDescription(), status.getCode().name()));
    }

    static XvaException from(Status status, Metadata trailers) {
        String message = describe(status);
        List<Any> details = StatusProto.fromStatusAndTrailers(status, trailers).getDetailsList();
        return switch (status.getCode()) {
            case INVALID_ARGUMENT -> invalid(message, detail(details, BadRequest.getDefaultInstance()));
            case RESOURCE_EXHAUSTED -> overLimit(message, detail(details, QuotaFailure.getDefaultInstance()));
            case NOT_FOUND -> new JobNotFoundException(message);
            case FAILED_PRECONDITION -> new JobStateException(message);
            case ALREADY_EXISTS -> new RequestIdConflictException(message);
            case UNAUTHENTICATED, PERMISSION_DENIED -> new AuthenticationException(message, null);
            case UNIMPLEMENTED ->
                new XvaException("the server is no scheduler, or an older one: " + message, status.asException());
            default -> new XvaException(message, status.asException());
        };
    }

    private static XvaException invalid(String message, BadRequest details) {
        List<Violation> violations = new ArrayList<>();
        boolean complete = true;
        for (BadRequest.FieldViolation found : details.getFieldViolationsList()) {
            complete &= !found.getReason().equals("MORE_VIOLATIONS");
            violations.add(Violation.newBuilder()
                    .setField(found.getField())
                    .setDescription(found.getDescription())
                    .build());
        }
        if (violations.isEmpty()) {
            violations.add(Violation.newBuilder().setDescription(message).build());
        }
        return new InvalidRequestException(violations, complete);
    }

    /** gRPC itself refuses a message that is too large, and so gives no details. */
    private static XvaException overLimit(String message, QuotaFailure details) {
        return details.getViolationsCount() > 0
                ? new LimitExceededException(details.getViolations(0).getSubject(), message)
                : new LimitExceededException(
                        "max-message-mb", "the request is past the scheduler's limit --max-message-mb: " + message);
    }

    private static <T extends Message> T detail(List<Any> details, T none) {
        for (Any detail : details) {
            try {
                if (detail.isSameTypeAs(none)) {
                    return detail.unpackSameTypeAs(none);
                }
            } catch (InvalidProtocolBufferException e) {
                throw new XvaException("the scheduler's error details are damaged", e);
            }
        }
        return none;
    }

    private static Stream<Throwable> causes(Status status) {
        return Stream.iterate(status.getCause(), Objects::nonNull, Throwable::getCause);
    }
}
