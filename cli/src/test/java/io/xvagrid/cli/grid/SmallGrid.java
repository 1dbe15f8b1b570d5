package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;

import io.xvagrid.client.XvaClient;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/** One scheduler on SQLite and one worker of one slot, each a process with a heap of 256 MB. It has two tenants. */
final class SmallGrid implements AutoCloseable {
    static final String RATES = "rates-0123456789abcdef";
    static final String CREDIT = "credit-0123456789abcdef";

    private static final List<String> SCHEDULER_JVM = List.of("-Xmx256m", "-XX:TieredStopAtLevel=1");

    /** At full speed, since a small job waits for one task to end. */
    private static final List<String> WORKER_JVM = List.of("-Xmx256m", "@src/main/dist/conf/kernels.flags");

    final int port = ServerProcess.freePort();
    final ServerProcess scheduler;
    final ServerProcess worker;
    private final int httpPort = ServerProcess.freePort();
    private final List<XvaClient> clients = new CopyOnWriteArrayList<>();

    SmallGrid(String name, Path data) {
        int clusterPort = ServerProcess.freePort();
        Map<String, String> environment = Map.of(
                "XVA_CLUSTER_NAME",
                UUID.randomUUID().toString(),
                "XVA_FAILURE_TIMEOUT",
                "60s",
                "XVA_TOKENS",
                "rates " + RATES + "\ncredit " + CREDIT);
        scheduler = new ServerProcess(
                name + "-scheduler",
                SCHEDULER_JVM,
                List.of(
                        "scheduler",
                        "--data=" + data,
                        "--port=" + port,
                        "--cluster-port=" + clusterPort,
                        "--http-port=" + httpPort),
                environment);
        worker = new ServerProcess(
                name + "-worker",
                WORKER_JVM,
                List.of("worker", "--join=127.0.0.1:" + clusterPort, "--threads=1"),
                environment);
        soon().until(() -> scheduler.log().contains("is ready with 1 slots"));
    }

    XvaClient client(String token, Duration retryTimeout) {
        XvaClient client = XvaClient.builder("127.0.0.1:" + port)
                .token(token)
                .connectTimeout(Duration.ofMinutes(1))
                .retryTimeout(retryTimeout)
                .build();
        clients.add(client);
        return client;
    }

    double metric(String series) throws IOException {
        return ServerProcess.metric("127.0.0.1:" + httpPort, series);
    }

    boolean isReady() throws IOException {
        URI probe = URI.create("http://127.0.0.1:" + httpPort + "/readyz");
        return ((HttpURLConnection) probe.toURL().openConnection()).getResponseCode() == 200;
    }

    @Override
    public void close() {
        clients.forEach(XvaClient::close);
        scheduler.kill();
        worker.kill();
    }
}
