package io.xvagrid.web.api;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.http.Pipe;
import io.xvagrid.web.http.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;

/** One HTTP request that has been let in: its query and body, its reply and its end. */
final class Exchange {
    private static final int READ_BYTES = 16 << 10;

    /** A sender may trickle, so that the connection is never idle. */
    private static final Duration LONGEST_UPLOAD = Duration.ofMinutes(10);

    private final Call call;
    private final Request request;
    private final Response response;
    private final Callback done;
    private final Executor threads;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Spool spool = new Spool();

    Exchange(Call call, Request request, Response response, Callback done, Executor threads) {
        this.call = call;
        this.request = request;
        this.response = response;
        this.done = done;
        this.threads = threads;
        Request.addCompletionListener(request, failure -> ended.complete(true));
        request.addFailureListener(failure -> call.abandon());
        // Planning may take longer than a connection may idle. A read or a write that stalls still fails.
        request.addIdleTimeoutListener(timeout -> false);
        atEnd(call::close);
        atEnd(spool::close);
    }

    Call call() {
        return call;
    }

    String path() {
        return request.getHttpURI().getDecodedPath();
    }

    String header(String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }

    void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    /** Once the last byte has left, or the caller has. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody is left to tell of a failure.
    void atEnd(Runnable action) {
        ended.thenRunAsync(action, threads);
    }

    void after(Duration delay, Runnable action) {
        request.getComponents().getScheduler().schedule(action, delay);
    }

    Map<String, String> query() {
        Fields fields;
        try {
            fields = Request.extractQueryParameters(request);
        } catch (RuntimeException e) {
            throw Errors.invalid("", "the query is not percent-encoded UTF-8");
        }
        Map<String, String> query = new LinkedHashMap<>();
        for (Fields.Field field : fields) {
            if (field.hasMultipleValues()) {
                throw Errors.invalid(field.getName(), "is given more than once");
            }
            query.put(field.getName(), field.getValue());
        }
        return query;
    }

    /** Counts the bytes against the tenant's share as they arrive. It blocks, on a thread that the call quota bounds. */
    ByteString body() {
        if (!header("Content-Encoding").matches("(?i)|identity")) {
            throw Errors.invalid("Content-Encoding", "is not supported; send the body as it is");
        }
        call.lease().expect(request.getLength());
        long deadline = System.nanoTime() + LONGEST_UPLOAD.toNanos();
        ByteString.Output body = ByteString.newOutput();
        byte[] buffer = new byte[READ_BYTES];
        try {
            InputStream in = Request.asInputStream(request);
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                call.lease().receive(read);
                body.write(buffer, 0, read);
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("too slow");
                }
            }
        } catch (IOException e) {
            throw Status.CANCELLED
                    .withDescription("the request's body was cut off, or came too slowly")
                    .asRuntimeException();
        }
        return body.toByteString();
    }

    /** Writes the whole reply aside, and counts it against the tenant's share. It sends nothing. */
    Spool prepare(Spool.Text text) {
        call.lease().reply(spool.fill(text));
        return spool;
    }

    void send(String type, Spool reply) {
        Pipe pipe = pipe(type);
        setHeader("Content-Length", Long.toString(reply.size()));
        follow(pipe, () -> {
            try {
                ByteString piece = reply.next();
                if (piece.isEmpty()) {
                    pipe.end(piece);
                } else {
                    pipe.offer(piece);
                }
            } catch (IOException e) {
                pipe.abort(e);
            }
        });
    }

    Pipe pipe(String type) {
        setHeader("Content-Type", type);
        return new Pipe(response, done, threads);
    }

    /** Runs this now and whenever the reader has caught up, never twice at once. */
    void follow(Pipe pipe, Runnable resume) {
        Executor inTurn = MoreExecutors.newSequentialExecutor(threads);
        pipe.onReady(() -> inTurn.execute(resume));
        inTurn.execute(resume);
    }
}
