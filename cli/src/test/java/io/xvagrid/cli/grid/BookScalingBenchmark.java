package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Peer;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.formats.JobReader;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.SchedulerConfig;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How busy one job on a real book keeps 1,000 slots, from its submission to its result. The scheduler, its store, gRPC, the
 * tasks and the merge are real, and the workers are {@link SimulatedWorkers}. {@code bench/run slots} runs it.
 */
class BookScalingBenchmark {
    private static final int WORKERS = 125;
    private static final int SLOTS = 8;
    private static final int PATHS = 1 << 26;

    /** A first submission warms the scheduler, and has the partials of training recorded. */
    private static final Duration WARM_UP = Duration.ofSeconds(45);

    @Test
    void measure(@TempDir Path data) throws Exception {
        Logs.forServer(Logs.Format.TEXT, Logs.Detail.WARN);
        Job.Builder book = JobReader.read(Path.of(System.getProperty("book")), ReadOptions.DEFAULTS)
                .job();
        book.getSimulationBuilder().setPaths(PATHS);
        int port = ServerProcess.freePort();
        ServerProcess simulated = new ServerProcess(
                "simulated-book",
                SimulatedWorkers.class,
                List.of("-Xmx4g", "-XX:+UseSerialGC"),
                Stream.of(port, SLOTS, SimulatedWorkers.AS_ESTIMATED)
                        .map(String::valueOf)
                        .toList(),
                Map.of());
        List<Peer> peers = IntStream.range(0, WORKERS)
                .mapToObj(number -> new Peer("worker " + number, true, "127.0.0.1:" + port, ""))
                .toList();
        SchedulerConfig config = SchedulerConfig.local(
                NodeConfig.local(List.of(), "scaling", null),
                data,
                new Planner(Engine.VERSION, Engine::plan, WhatIfJob::of));
        try (Scheduler scheduler = Scheduler.start(config, cluster -> peers);
                XvaClient client = XvaClient.connect(scheduler.address().toString())) {
            soon().until(() -> scheduler.readyWorkers() == WORKERS);
            String first = client.submit(book.build()).getJobId();
            Thread.sleep(WARM_UP.toMillis());
            client.cancel(first);
            String metrics = "127.0.0.1:" + scheduler.httpPort();
            double busyBefore = ServerProcess.metric(metrics, "xva_task_seconds_sum");
            double tasksBefore = ServerProcess.metric(metrics, "xva_task_seconds_count");
            long start = System.nanoTime();
            JobResult result = client.run(book.build());
            double seconds = (System.nanoTime() - start) / 1e9;
            assertThat(result.getXvaCount()).isEqualTo(book.getNettingSetsCount());
            double busy = ServerProcess.metric(metrics, "xva_task_seconds_sum") - busyBefore;
            System.out.printf(
                    Locale.ROOT,
                    "slots: %.1f%% idle. %,d paths in %,.0f tasks took %.0f s, on a scheduler with a heap of %d GB.%n",
                    100 * (1 - busy / seconds / (WORKERS * SLOTS)),
                    PATHS,
                    ServerProcess.metric(metrics, "xva_task_seconds_count") - tasksBefore,
                    seconds,
                    Math.round(Runtime.getRuntime().maxMemory() / 1e9));
        } finally {
            simulated.kill();
        }
    }
}
