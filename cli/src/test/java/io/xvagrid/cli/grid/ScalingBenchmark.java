package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Peer;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.SchedulerConfig;
import io.xvagrid.scheduler.run.Planner;
import io.xvagrid.v1.Job;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How many workers one scheduler keeps busy. The scheduler, its store, gRPC and the engine's merging are real, in this
 * process. The workers are {@link SimulatedWorkers}, and are not Hazelcast members. Not run by {@code mvn verify}.
 */
class ScalingBenchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(12);
    private static final Duration WINDOW = Duration.ofSeconds(20);

    private record Reading(long nanos, double taskSeconds, long cpuNanos) {
        static Reading of(Scheduler scheduler) throws IOException {
            return new Reading(
                    System.nanoTime(),
                    ServerProcess.metric("127.0.0.1:" + scheduler.httpPort(), "xva_task_seconds_sum"),
                    ProcessHandle.current()
                            .info()
                            .totalCpuDuration()
                            .orElseThrow()
                            .toNanos());
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 1, 1000", "100, 1, 1000", "1000, 1, 1000", "100, 4, 100"})
    void measure(int workers, int slots, int delayMillis, @TempDir Path data) throws Exception {
        Logs.forServer(Logs.Format.TEXT, Logs.Detail.WARN);
        int port = ServerProcess.freePort();
        ServerProcess simulated = new ServerProcess(
                "simulated-" + workers,
                SimulatedWorkers.class,
                List.of("-Xmx2g", "-XX:+UseSerialGC"),
                Stream.of(port, slots, delayMillis).map(String::valueOf).toList(),
                Map.of());
        List<Peer> peers = IntStream.range(0, workers)
                .mapToObj(number -> new Peer("worker " + number, true, "127.0.0.1:" + port, ""))
                .toList();
        SchedulerConfig config = SchedulerConfig.local(NodeConfig.local(List.of(), "scaling", null), data, planner());
        try (Scheduler scheduler = Scheduler.start(config, cluster -> peers);
                XvaClient client = XvaClient.connect(scheduler.address().toString())) {
            soon().until(() -> scheduler.readyWorkers() == workers);
            CompletableFuture<Void> batch = repeat(client, large());
            probe(client, WARM_UP);
            Reading start = Reading.of(scheduler);
            List<CompletableFuture<Double>> probes = probe(client, WINDOW);
            Reading end = Reading.of(scheduler);
            double[] waits = probes.stream()
                    .mapToDouble(CompletableFuture::join)
                    .sorted()
                    .toArray();
            assertThat(batch).isNotDone();
            System.gc();
            double seconds = (end.nanos() - start.nanos()) / 1e9;
            double busySlots = (end.taskSeconds() - start.taskSeconds()) / seconds;
            System.out.printf(
                    Locale.ROOT,
                    "scaling: %d workers of %d slots, %d ms tasks, %s: %.0f tasks/s, efficiency %.1f%%, %.2f cores,"
                            + " live heap %d MB, small job median %.2f s, 99th percentile %.2f s%n",
                    workers,
                    slots,
                    delayMillis,
                    simulated
                            .log()
                            .lines()
                            .filter(line -> line.startsWith("partial") && !line.contains(" 256 "))
                            .toList(),
                    busySlots * 1e3 / delayMillis,
                    100 * busySlots / (workers * slots),
                    (end.cpuNanos() - start.cpuNanos()) / 1e9 / seconds,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    waits[waits.length / 2],
                    waits[(int) Math.ceil(0.99 * waits.length) - 1]);
        } finally {
            simulated.kill();
        }
    }

    /** Each task returns one netting set's finished figures, as those of a book that is split by counterparty do. */
    private static Job large() {
        Job.Builder job = TestJobs.small(0).toBuilder().setName("wide");
        job.getSimulationBuilder().setPaths(4096).getGridBuilder().setStep("1M");
        return job.build();
    }

    private static Planner planner() {
        return new Planner(
                Engine.VERSION,
                job -> job.getName().equals("wide") ? new EndlessPlan(Engine.plan(job)) : Engine.plan(job),
                WhatIfJob::of);
    }

    /** Until the client is closed. */
    private static CompletableFuture<Void> repeat(XvaClient client, Job job) {
        return client.async().run(job).thenCompose(result -> repeat(client, job));
    }

    /** Ten small jobs a second. Each gives the seconds from its submission to its result. */
    private static List<CompletableFuture<Double>> probe(XvaClient client, Duration length)
            throws InterruptedException {
        List<CompletableFuture<Double>> probes = new ArrayList<>();
        for (long i = 0; i < length.toMillis() / 100; i++) {
            long start = System.nanoTime();
            probes.add(client.async().run(TestJobs.small(1)).thenApply(result -> (System.nanoTime() - start) / 1e9));
            Thread.sleep(100);
        }
        return probes;
    }
}
