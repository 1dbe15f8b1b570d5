package io.xvagrid.cluster;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.otel.bridge.OtelPropagator;
import io.micrometer.tracing.propagation.Propagator;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A server's spans. A job moves between threads, processes and the store, so a span's parent is always named, by the
 * text of a W3C {@code traceparent} header. Spans hold ids and counts, and nothing of a job's content. Thread-safe.
 */
public final class Traces implements AutoCloseable {
    public static final String HEADER = "traceparent";
    public static final Traces OFF = new Traces(Propagator.NOOP, () -> {});

    private final Propagator propagator;
    private final Runnable stop;

    private Traces(Propagator propagator, Runnable stop) {
        this.propagator = propagator;
        this.stop = stop;
    }

    /** By OTLP over HTTP. Up to 2,048 spans wait for a slow collector, and further ones are dropped. */
    static Traces sentTo(URI endpoint, String service) {
        OtlpHttpSpanExporter exporter =
                OtlpHttpSpanExporter.builder().setEndpoint(endpoint.toString()).build();
        SdkTracerProvider provider = SdkTracerProvider.builder()
                .addResource(Resource.builder().put("service.name", service).build())
                .addSpanProcessor(BatchSpanProcessor.builder(exporter)
                        .setScheduleDelay(Duration.ofSeconds(1))
                        .build())
                .build();
        return new Traces(
                new OtelPropagator(
                        ContextPropagators.create(W3CTraceContextPropagator.getInstance()), provider.get("io.xvagrid")),
                () -> provider.shutdown().join(3, TimeUnit.SECONDS));
    }

    /** A parent that is empty or malformed starts a new trace. */
    public Step start(String name, String parent) {
        return new Step(builder(name, parent).start());
    }

    /** The span of a client's call. */
    public Step serve(String name, String parent) {
        return new Step(builder(name, parent).kind(Span.Kind.SERVER).start());
    }

    /** Does some work within a span. */
    public <T> T within(String name, String parent, Supplier<T> work) {
        Step step = start(name, parent);
        try {
            return work.get();
        } catch (RuntimeException e) {
            step.fail(e.getClass().getSimpleName());
            throw e;
        } finally {
            step.end();
        }
    }

    private Span.Builder builder(String name, String parent) {
        return propagator.extract(Map.of(HEADER, parent), Map::get).name(name);
    }

    @Override
    public void close() {
        stop.run();
    }

    /** An open span. */
    public final class Step {
        private final Span span;

        private Step(Span span) {
            this.span = span;
        }

        public Step tag(String key, Object value) {
            span.tag(key, value.toString());
            return this;
        }

        /** The parent of further spans. Empty while tracing is off. */
        public String id() {
            Map<String, String> headers = new HashMap<>();
            propagator.inject(span.context(), headers, (ignored, key, value) -> headers.put(key, value));
            return headers.getOrDefault(HEADER, "");
        }

        /** Takes the kind of a failure, since its message may quote a job. */
        public void fail(String kind) {
            span.error(new Failure(kind));
        }

        public void end() {
            span.end();
        }
    }

    private static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String kind) {
            super(kind, null, false, false);
        }
    }
}
