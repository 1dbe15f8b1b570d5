package io.xvagrid.web.api;

import com.google.protobuf.ByteString;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.grpc.StatusRuntimeException;
import io.xvagrid.cluster.Threads;
import io.xvagrid.cluster.Traces;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.scheduler.access.AccessException;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.v1.JobResult;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.http.SiteCheck;
import io.xvagrid.web.http.Spool;
import io.xvagrid.web.input.Body;
import io.xvagrid.web.input.JsonBody;
import io.xvagrid.web.input.Parameters;
import io.xvagrid.web.input.Upload;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** JobService over HTTP. Every call enters through the same gateway as gRPC's, before its body is read. */
public final class HttpJobs {
    static final String WARNINGS_HEADER = "Xva-Reading-Warnings";
    private static final String JSON = "application/json";
    private static final JsonFormat.Printer PRINTER =
            JsonFormat.printer().alwaysPrintFieldsWithNoPresence().omittingInsignificantWhitespace();

    private final JobApi api;
    private final SiteCheck sites;

    /** Not the server's own, so that one tenant's slow calls leave those to everyone else. */
    private final Executor threads = Executors.newCachedThreadPool(Threads.named("web-call"));

    public HttpJobs(JobApi api, SiteCheck sites) {
        this.api = api;
        this.sites = sites;
    }

    /** Returns at once. */
    public void start(Route route, Request request, Response response, Callback done) {
        Exchange exchange;
        try {
            exchange = new Exchange(open(route, request), request, response, done, threads);
        } catch (StatusRuntimeException refusal) {
            Errors.send(refusal, response, done);
            return;
        }
        threads.execute(() -> {
            try {
                exchange.call().answer(() -> prepare(route, exchange)).run();
            } catch (StatusRuntimeException refusal) {
                Errors.send(refusal, response, done);
            } catch (RuntimeException | Error e) {
                done.failed(e);
                throw e;
            }
        });
    }

    static String json(Message message) {
        try {
            return PRINTER.print(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("only an Any can fail to print", e);
        }
    }

    private Call open(Route route, Request request) {
        String peer = Objects.requireNonNullElse(Request.getRemoteAddr(request), "");
        Optional<String> foreign = sites.foreignCall(request.getHeaders());
        if (foreign.isPresent()) {
            throw api.gateway().refuse(route.operation(), peer, AccessException.forbidden(foreign.get()));
        }
        return api.gateway()
                .open(
                        route.operation(),
                        Objects.requireNonNullElse(request.getHeaders().get("Authorization"), ""),
                        peer,
                        Objects.requireNonNullElse(request.getHeaders().get(Traces.HEADER), ""));
    }

    /** Does the call's work, and returns what sends the reply. */
    private Runnable prepare(Route route, Exchange exchange) {
        Map<String, String> path = route.variables(exchange.path());
        Message.Builder request = DynamicMessage.newBuilder(route.rpc().getInputType());
        route.rpc().getInputType().getFields().stream()
                .filter(field -> path.containsKey(field.getJsonName()))
                .forEach(field -> request.setField(field, path.get(field.getJsonName())));
        if (route.operation().carriesJob()) {
            return message(exchange, answerWithJob(route, exchange, request.build()));
        }
        Parameters.bind(exchange.query(), route.hasBody() ? List.of() : route.fieldsOutsidePath(), request);
        String jobId = path.getOrDefault("jobId", "");
        return switch (route.reply()) {
            case MESSAGE -> message(exchange, api.answer(exchange.call(), withBody(route, exchange, request.build())));
            case EVENTS -> Streams.watch(api, exchange, jobId);
            case RESULT_BYTES -> Streams.download(api, exchange, jobId);
            case RESULT -> fromResult(exchange, jobId, JSON, result -> ResultFiles.content(result, ResultFiles.JSON));
            case FILE_NAMES ->
                fromResult(
                        exchange,
                        jobId,
                        JSON,
                        result -> out -> out.write(ResultFiles.list(result).getBytes(StandardCharsets.UTF_8)));
            case FILE -> file(exchange, jobId, path.getOrDefault("name", ""));
        };
    }

    private static ByteString withBody(Route route, Exchange exchange, Message fromPath) {
        ByteString body = route.hasBody() ? exchange.body() : ByteString.EMPTY;
        return (body.isEmpty() ? fromPath : new JsonBody(body, fromPath).read(new JobDraft(ReadOptions.DEFAULTS)))
                .toByteString();
    }

    private Message answerWithJob(Route route, Exchange exchange, Message fromPath) {
        ReadOptions options = Parameters.readOptions(exchange.query());
        try (Body body = body(route, exchange, fromPath)) {
            JobCall call = new JobCall(api, exchange.call(), route.operation(), body, options);
            Message reply = call.answer();
            if (call.readingWarnings() > 0) {
                exchange.setHeader(WARNINGS_HEADER, Integer.toString(call.readingWarnings()));
            }
            return reply;
        }
    }

    private static Body body(Route route, Exchange exchange, Message fromPath) {
        String type = exchange.header("Content-Type");
        String media = type.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
        if (media.equals(JSON)) {
            return new JsonBody(exchange.body(), fromPath);
        }
        if (media.equals("multipart/form-data") && route.takesUpload()) {
            return Upload.unpack(type, exchange.body(), fromPath);
        }
        throw Errors.invalid(
                "Content-Type", "must be " + JSON + (route.takesUpload() ? " or multipart/form-data" : ""));
    }

    private static Runnable message(Exchange exchange, Message reply) {
        Spool spool = exchange.prepare(out -> out.write((json(reply) + "\n").getBytes(StandardCharsets.UTF_8)));
        return () -> exchange.send(JSON, spool);
    }

    private Runnable file(Exchange exchange, String jobId, String name) {
        Runnable send =
                fromResult(exchange, jobId, ResultFiles.type(name), result -> ResultFiles.content(result, name));
        // A report is saved, or shown in the console's sandbox, and never runs as a page of this site.
        exchange.setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
        return send;
    }

    private Runnable fromResult(Exchange exchange, String jobId, String type, Function<JobResult, Spool.Text> text) {
        Spool spool = api.withResult(exchange.call(), jobId, result -> exchange.prepare(text.apply(result)));
        return () -> exchange.send(type, spool);
    }
}
