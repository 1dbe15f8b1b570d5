package io.xvagrid.web.api;

import com.google.protobuf.ByteString;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.scheduler.api.Download;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.scheduler.api.Outlet;
import io.xvagrid.scheduler.api.Watches;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.http.Pipe;
import java.time.Duration;

/** The calls that stay open. Each returns what starts its reply, which is to run once the call has been recorded. */
final class Streams {
    /** Only a write shows that a reader has gone, and proxies drop a silent connection. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private Streams() {}

    /** As server-sent events: "status" for each JobStatus, and "error" if the watch ends before the job does. */
    static Runnable watch(JobApi api, Exchange exchange, String jobId) {
        Pipe pipe = exchange.pipe("text/event-stream");
        Events events = new Events(exchange.call(), pipe);
        Watches.Watch watch = api.watches().open(exchange.call(), jobId, api.directory(), events);
        exchange.atEnd(watch::close);
        return () -> {
            // Has nginx pass each event on at once.
            exchange.setHeader("X-Accel-Buffering", "no");
            events.start();
            exchange.follow(pipe, () -> {
                events.flush();
                watch.refresh();
            });
            beat(exchange, pipe);
        };
    }

    /** The serialized JobResult, straight from the store. */
    static Runnable download(JobApi api, Exchange exchange, String jobId) {
        Call call = exchange.call();
        StoredValue result = api.directory().result(call, jobId);
        Pipe pipe = exchange.pipe("application/x-protobuf");
        Download download = new Download(call, result, new Pieces(call, pipe));
        return () -> {
            exchange.setHeader("Content-Length", Long.toString(result.size()));
            exchange.follow(pipe, download::resume);
        };
    }

    private static void beat(Exchange exchange, Pipe pipe) {
        exchange.after(HEARTBEAT, () -> {
            if (!pipe.hasEnded()) {
                pipe.offer(ByteString.copyFromUtf8(":\n\n"));
                beat(exchange, pipe);
            }
        });
    }

    private record Pieces(Call call, Pipe pipe) implements Outlet<ByteString> {
        @Override
        public boolean isReady() {
            return pipe.isReady();
        }

        @Override
        public void send(ByteString piece) {
            pipe.offer(piece);
        }

        @Override
        public void complete() {
            pipe.end(ByteString.EMPTY);
        }

        @Override
        public void fail(RuntimeException error) {
            pipe.abort(call.refuse(error));
        }
    }

    private static final class Events implements Outlet<JobStatus> {
        private final Call call;
        private final Pipe pipe;

        /** The latest status, if a heartbeat took the pipe just before it. */
        private ByteString unsent = ByteString.EMPTY;

        private volatile boolean started;

        Events(Call call, Pipe pipe) {
            this.call = call;
            this.pipe = pipe;
        }

        void start() {
            started = true;
        }

        synchronized void flush() {
            if (!unsent.isEmpty() && pipe.offer(unsent)) {
                unsent = ByteString.EMPTY;
            }
        }

        @Override
        public boolean isReady() {
            return started && pipe.isReady();
        }

        @Override
        public synchronized void send(JobStatus status) {
            unsent = event("status", HttpJobs.json(status));
            flush();
        }

        @Override
        public synchronized void complete() {
            pipe.end(unsent);
        }

        @Override
        public void fail(RuntimeException error) {
            pipe.end(event("error", Errors.json(call.refuse(error))));
        }

        private static ByteString event(String name, String json) {
            return ByteString.copyFromUtf8("event: " + name + "\ndata: " + json + "\n\n");
        }
    }
}
