package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobState;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One tenant exhausts everything at once and the disk fills, while another runs small jobs. See .ci/checks/soak. */
@Timeout(value = 12, unit = TimeUnit.MINUTES)
class SoakIT {
    private static final Duration LEAST = Duration.ofSeconds(Long.getLong("soak.seconds", 30));
    private static final int LARGE_JOBS = 12;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Double> seconds = new ArrayList<>();

    @Test
    void anotherTenantsSmallJobsEndWithTheRightBytesAndNoHeapRunsOut(@TempDir Path data) throws Exception {
        try (SmallGrid grid = new SmallGrid("soak", data);
                GreedyTenant rates = new GreedyTenant(grid)) {
            XvaClient credit = grid.client(SmallGrid.CREDIT, Duration.ofMinutes(1));
            String wide = rates.client.submit(GreedyTenant.book(160, 160, "2W")).getJobId();
            assertThat(rates.client.awaitResult(wide).getSerializedSize()).isGreaterThan(8 << 20);

            long end = System.nanoTime() + LEAST.toNanos();
            List<Runnable> demands = new ArrayList<>(Collections.nCopies(LARGE_JOBS, rates::submitLargeJob));
            demands.add(() -> IntStream.range(0, 70).forEach(rates::submitLongJob));
            demands.add(() -> IntStream.range(0, 100).forEach(i -> rates.stallDownload(wide)));
            demands.add(() -> {
                do {
                    rates.submitJobThatIsCostlyToPlan();
                } while (System.nanoTime() < end);
            });
            demands.add(() -> fillTheDiskForAWhile(grid, rates));
            CompletableFuture<Void> greed = CompletableFuture.allOf(demands.stream()
                    .map(demand -> CompletableFuture.runAsync(demand, threads))
                    .toArray(CompletableFuture<?>[]::new));
            while (!greed.isDone()) {
                runSmallJob(credit);
            }
            greed.join();
            // These find the memory held by long jobs, and need more of it than is left: to run, and to be planned.
            assertThat(grid.metric("xva_jobs{role=\"scheduler\",state=\"queued\""))
                    .isPositive();
            Job desk = GreedyTenant.book(160, 160, "2W");
            TestJobs.assertSameAsEmbedded(desk, credit.run(desk));
            assertThat(credit.submit(GreedyTenant.book(28_000, 100, "1Y")).getJobId())
                    .isNotEmpty();

            Collections.sort(seconds);
            System.out.printf(
                    Locale.ROOT,
                    "soak: %d small jobs, median %.1f s, longest %.1f s; the other tenant had %s%n",
                    seconds.size(),
                    seconds.get(seconds.size() / 2),
                    seconds.get(seconds.size() - 1),
                    new TreeMap<>(rates.answers));
            assertThat(seconds).hasSizeGreaterThan(2);
            assertThat(rates.answers)
                    .containsEntry("large job: accepted", LARGE_JOBS)
                    .containsEntry("long job: accepted", 70)
                    .containsKeys("costly plan: max-planning-memory-mb", "download: UNAVAILABLE")
                    .hasEntrySatisfying(
                            "download: stalled", count -> assertThat(count).isGreaterThan(40));
            assertThat(rates.client.list(JobState.JOB_STATE_FAILED)).isEmpty();
            for (ServerProcess server : List.of(grid.scheduler, grid.worker)) {
                assertThat(server.isAlive()).isTrue();
                assertThat(server.log()).doesNotContain("OutOfMemoryError", "OutOfDirectMemoryError", " ERROR ");
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private void runSmallJob(XvaClient client) {
        Job job = TestJobs.small(seconds.size());
        long start = System.nanoTime();
        var result = client.async().run(job).orTimeout(2, TimeUnit.MINUTES).join();
        seconds.add((System.nanoTime() - start) / 1e9);
        TestJobs.assertSameAsEmbedded(job, result);
    }

    private static void fillTheDiskForAWhile(SmallGrid grid, GreedyTenant rates) {
        soon().until(() -> rates.answers.getOrDefault("large job: accepted", 0) >= 2);
        grid.scheduler.setDiskFull(true);
        try {
            soon().until(() -> !grid.isReady());
        } finally {
            grid.scheduler.setDiskFull(false);
        }
    }
}
