package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.xvagrid.client.XvaClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a collector on loopback receives by OTLP. */
@Timeout(180)
class TracesTest {
    private record Received(String trace, String id, String parent, String name) {}

    private final List<Received> spans = new CopyOnWriteArrayList<>();
    private final List<String> texts = new CopyOnWriteArrayList<>();

    @Test
    void oneTraceRunsFromTheCallersSpanToTheStoredResultEvenForAJobThatWaited(@TempDir Path data) throws IOException {
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            try (exchange) {
                receive(ByteString.readFrom(exchange.getRequestBody()));
                exchange.sendResponseHeaders(200, -1);
            }
        });
        collector.start();
        URI endpoint = URI.create("http://127.0.0.1:" + collector.getAddress().getPort() + "/v1/traces");
        try (TestGrid grid = new TestGrid(data);
                SdkTracerProvider program = SdkTracerProvider.builder()
                        .addSpanProcessor(SimpleSpanProcessor.create(SpanExporter.composite()))
                        .build()) {
            Scheduler scheduler = grid.scheduler(grid.node(null).withTracesTo(endpoint), null, Duration.ofDays(1));
            XvaClient client = grid.client(TestGrid.ALICE, scheduler);
            Span pricing = program.get("test").spanBuilder("pricing").startSpan();
            try (Scope ignored = pricing.makeCurrent()) {
                String id = client.submit(job("project falcon", 2)).getJobId();
                grid.worker(grid.node(null, scheduler).withTracesTo(endpoint), 1, ScriptedEngine.VERSION);
                client.awaitResult(id);
            }

            soon().untilAsserted(() -> assertThat(edges(pricing))
                    .as("among %s", spans)
                    .containsExactlyInAnyOrder(
                            "pricing > SubmitJob",
                            "SubmitJob > plan",
                            "SubmitJob > run",
                            "run > plan",
                            "run > task",
                            "run > task",
                            "run > store result",
                            "pricing > WatchJob",
                            "pricing > DownloadJobResult"));
            assertThat(String.join("", texts))
                    .contains("xva-scheduler", "xva-worker")
                    .doesNotContain("falcon", TestGrid.ALICE);
        } finally {
            collector.stop(0);
        }
    }

    private List<String> edges(Span root) {
        Map<String, String> names = new HashMap<>(Map.of(root.getSpanContext().getSpanId(), "pricing"));
        spans.forEach(span -> names.put(span.id(), span.name()));
        return spans.stream()
                .filter(span -> span.trace().equals(root.getSpanContext().getTraceId()))
                .map(span -> names.get(span.parent()) + " > " + span.name())
                .toList();
    }

    /** By the field numbers of OTLP: resource_spans is 1, and scope_spans and spans are 2. */
    private void receive(ByteString request) throws InvalidProtocolBufferException {
        texts.add(request.toStringUtf8());
        for (ByteString bytes : fields(fields(fields(List.of(request), 1), 2), 2)) {
            List<ByteString> span = List.of(bytes);
            spans.add(new Received(
                    hex(fields(span, 1)),
                    hex(fields(span, 2)),
                    hex(fields(span, 4)),
                    fields(span, 5).get(0).toStringUtf8()));
        }
    }

    private static List<ByteString> fields(List<ByteString> messages, int number)
            throws InvalidProtocolBufferException {
        List<ByteString> values = new ArrayList<>();
        for (ByteString message : messages) {
            values.addAll(UnknownFieldSet.parseFrom(message).getField(number).getLengthDelimitedList());
        }
        return values;
    }

    private static String hex(List<ByteString> value) {
        return HexFormat.of().formatHex(ByteString.copyFrom(value).toByteArray());
    }
}
