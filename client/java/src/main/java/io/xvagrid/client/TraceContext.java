package io.xvagrid.client;

import io.grpc.Metadata;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import java.util.function.BiFunction;

/** Carries the caller's trace to the grid, where the program has OpenTelemetry, by itself or under Micrometer. */
final class TraceContext {
    private static final boolean AVAILABLE = isAvailable();

    private TraceContext() {}

    /** The W3C headers of this thread's span; none without one. */
    static Metadata headers() {
        Metadata headers = new Metadata();
        if (AVAILABLE) {
            OpenTelemetry.addTo(headers);
        }
        return headers;
    }

    /** The same step, which runs within this thread's span on whichever thread calls it. */
    static <A, B, R> BiFunction<A, B, R> carriedInto(BiFunction<A, B, R> step) {
        return AVAILABLE ? OpenTelemetry.wrap(step) : step;
    }

    private static boolean isAvailable() {
        try {
            Class.forName("io.opentelemetry.api.trace.Span", false, TraceContext.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** A class of its own, so that it is not loaded without the library. */
    private static final class OpenTelemetry {
        static <A, B, R> BiFunction<A, B, R> wrap(BiFunction<A, B, R> step) {
            return Context.current().wrapFunction(step);
        }

        static void addTo(Metadata headers) {
            W3CTraceContextPropagator.getInstance()
                    .inject(
                            Context.current(),
                            headers,
                            (ignored, name, value) ->
                                    headers.put(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER), value));
        }
    }
}
