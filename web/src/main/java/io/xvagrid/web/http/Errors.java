package io.xvagrid.web.http;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import com.google.rpc.Code;
import com.google.rpc.QuotaFailure;
import com.google.rpc.RetryInfo;
import com.google.rpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.xvagrid.v1.Violation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;

/** Errors in the form of Google's API guidelines: {@code {"error": {"code", "message", "status", "details"}}}. */
public final class Errors {
    private static final JsonFormat.Printer DETAILS = JsonFormat.printer()
            .usingTypeRegistry(JsonFormat.TypeRegistry.newBuilder()
                    .add(List.of(BadRequest.getDescriptor(), QuotaFailure.getDescriptor(), RetryInfo.getDescriptor()))
                    .build());

    private static final Duration LONGEST_DISCARD = Duration.ofSeconds(10);

    private Errors() {}

    public static StatusRuntimeException invalid(String field, String description) {
        return invalid(List.of(Violation.newBuilder()
                .setField(field)
                .setDescription(description)
                .build()));
    }

    /** With every violation, since a body has room that gRPC's trailers lack. */
    public static StatusRuntimeException invalid(List<Violation> violations) {
        BadRequest.Builder details = BadRequest.newBuilder();
        violations.forEach(violation -> details.addFieldViolationsBuilder()
                .setField(violation.getField())
                .setDescription(violation.getDescription()));
        Violation first = violations.get(0);
        String summary = (first.getField().isEmpty() ? "" : first.getField() + ": ")
                + first.getDescription()
                + (violations.size() > 1 ? " (and " + (violations.size() - 1) + " more)" : "");
        return StatusProto.toStatusRuntimeException(Status.newBuilder()
                .setCode(Code.INVALID_ARGUMENT_VALUE)
                .setMessage(summary)
                .addDetails(Any.pack(details.build()))
                .build());
    }

    public static void send(StatusRuntimeException refusal, Response response, Callback done) {
        Status status = statusOf(refusal);
        send(httpCode(status), status, response, done);
    }

    /** For a request that reached no call. */
    public static void send(int httpCode, String message, Response response, Callback done) {
        Code code = switch (httpCode) {
            case HttpStatus.NOT_FOUND_404 -> Code.NOT_FOUND;
            case HttpStatus.METHOD_NOT_ALLOWED_405 -> Code.UNIMPLEMENTED;
            case HttpStatus.SERVICE_UNAVAILABLE_503 -> Code.UNAVAILABLE;
            default -> HttpStatus.isClientError(httpCode) ? Code.INVALID_ARGUMENT : Code.INTERNAL;
        };
        send(
                httpCode,
                Status.newBuilder()
                        .setCode(code.getNumber())
                        .setMessage(message)
                        .build(),
                response,
                done);
    }

    /** In place of Jetty's own error page, which would quote the request. */
    public static boolean ofServer(Request request, Response response, Callback done) {
        send(response.getStatus(), HttpStatus.getMessage(response.getStatus()), response, done);
        return true;
    }

    /** On one line. */
    public static String json(StatusRuntimeException refusal) {
        Status status = statusOf(refusal);
        return json(httpCode(status), status);
    }

    private static Status statusOf(StatusRuntimeException refusal) {
        return StatusProto.fromStatusAndTrailers(refusal.getStatus(), refusal.getTrailers());
    }

    private static void send(int httpCode, Status status, Response response, Callback done) {
        response.setStatus(httpCode);
        response.getHeaders().put("Content-Type", "application/json");
        if (httpCode == HttpStatus.UNAUTHORIZED_401) {
            response.getHeaders().put("WWW-Authenticate", "Bearer");
        } else if (httpCode == HttpStatus.SERVICE_UNAVAILABLE_503) {
            response.getHeaders().put("Retry-After", "1");
        }
        Callback sent = Callback.from(() -> discardBody(response.getRequest(), done), done::failed);
        Content.Sink.write(response, true, json(httpCode, status) + "\n", sent);
    }

    /** A browser reads no reply until it has sent its whole request, and would see only a broken connection. */
    private static void discardBody(Request request, Callback done) {
        if (request.getHeaders().contains("Expect")) {
            done.succeeded();
            return;
        }
        Scheduler.Task timeout = request.getComponents()
                .getScheduler()
                .schedule(() -> request.fail(new TimeoutException("the refused body goes on")), LONGEST_DISCARD);
        Content.Source.consumeAll(request, Callback.from(() -> {
            timeout.cancel();
            done.succeeded();
        }));
    }

    private static String json(int httpCode, Status status) {
        JsonArray details = new JsonArray();
        for (Any detail : status.getDetailsList()) {
            try {
                details.add(JsonParser.parseString(DETAILS.print(detail)));
            } catch (InvalidProtocolBufferException e) {
                throw new IllegalStateException("a refusal has a detail of an unknown type", e);
            }
        }
        JsonObject error = new JsonObject();
        error.addProperty("code", httpCode);
        error.addProperty("message", status.getMessage());
        error.addProperty("status", Code.forNumber(status.getCode()).name());
        error.add("details", details);
        JsonObject reply = new JsonObject();
        reply.add("error", error);
        return reply.toString();
    }

    /** As google/rpc/code.proto maps them. */
    private static int httpCode(Status status) {
        return switch (Code.forNumber(status.getCode())) {
            case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
            case UNAUTHENTICATED -> 401;
            case PERMISSION_DENIED -> 403;
            case NOT_FOUND -> 404;
            case ALREADY_EXISTS, ABORTED -> 409;
            case RESOURCE_EXHAUSTED -> 429;
            case CANCELLED -> 499;
            case UNIMPLEMENTED -> 501;
            case UNAVAILABLE -> 503;
            case DEADLINE_EXCEEDED -> 504;
            default -> 500;
        };
    }
}
