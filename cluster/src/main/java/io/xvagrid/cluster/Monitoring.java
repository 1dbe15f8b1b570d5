package io.xvagrid.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** A server's traces and its HTTP port: /metrics for Prometheus, /livez and /readyz. The port shows no tenant's data. */
public final class Monitoring implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics garbageCollection = new JvmGcMetrics();
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("http"));
    private final HttpServer server;
    private final Traces traces;
    private volatile BooleanSupplier live = () -> true;
    private volatile BooleanSupplier ready = () -> false;

    /** Answers at once, as live and not ready. */
    public Monitoring(NodeConfig node, String role) {
        registry.config().commonTags("role", role);
        garbageCollection.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        try {
            server = HttpServer.create(new InetSocketAddress(node.bind(), node.httpPort()), 0);
        } catch (IOException e) {
            garbageCollection.close();
            throw new SetupException(
                    "cannot listen on --http-port " + node.httpPort() + " of "
                            + node.bind().getHostAddress() + ": " + e.getMessage(),
                    e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
        traces = node.traceEndpoint() == null ? Traces.OFF : Traces.sentTo(node.traceEndpoint(), "xva-" + role);
    }

    public Traces traces() {
        return traces;
    }

    public MeterRegistry registry() {
        return registry;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public void probe(BooleanSupplier live, BooleanSupplier ready) {
        this.live = live;
        this.ready = ready;
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> reply(exchange, 200, registry.scrape());
                case "/livez" -> reply(exchange, live.getAsBoolean());
                case "/readyz" -> reply(exchange, ready.getAsBoolean());
                default -> reply(exchange, 404, "try /metrics, /livez or /readyz\n");
            }
        }
    }

    private static void reply(HttpExchange exchange, boolean healthy) throws IOException {
        reply(exchange, healthy ? 200 : 503, healthy ? "yes\n" : "no\n");
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        traces.close();
        server.stop(0);
        threads.shutdownNow();
        garbageCollection.close();
        registry.close();
    }
}
