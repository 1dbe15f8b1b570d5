package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.client.UnavailableException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.Periodic;
import io.xvagrid.cluster.Vitals;
import io.xvagrid.v1.JobStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How real processes meet a full disk, the end of their heap and SIGTERM. See .ci/checks/soak. */
@Timeout(400)
class ExhaustionIT {
    @Test
    void aFullDiskIsReportedStoresNothingAndIsForgottenOnceItIsFreed(@TempDir Path data) throws IOException {
        try (SmallGrid grid = new SmallGrid("full-disk", data)) {
            XvaClient hasty = grid.client(SmallGrid.RATES, Duration.ZERO);
            hasty.run(TestJobs.small(0));

            grid.scheduler.setDiskFull(true);
            soon().alias("it is noticed with no call").until(() -> !grid.isReady());
            for (int i = 1; i <= 10; i++) {
                int number = i;
                assertThatThrownBy(() -> hasty.submit(TestJobs.small(number))).isInstanceOf(UnavailableException.class);
            }
            assertThat(grid.metric("xva_store_up")).isZero();
            soon().until(() -> grid.scheduler.log().contains("cannot be written to"));
            TestJobs.assertSameAsEmbedded(
                    TestJobs.small(0), hasty.result(hasty.list().toList().get(0).getJobId()));

            grid.scheduler.setDiskFull(false);
            soon().until(grid::isReady);
            IntStream.rangeClosed(11, 30)
                    .mapToObj(TestJobs::small)
                    .forEach(job -> TestJobs.assertSameAsEmbedded(job, hasty.run(job)));
            assertThat(hasty.list()).hasSize(21);
            assertThat(grid.metric("xva_store_up")).isOne();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCleanStopAmidWorkLogsNoErrorAndNoTrace(boolean schedulerFirst, @TempDir Path data) {
        try (SmallGrid grid = new SmallGrid("stop-" + schedulerFirst, data)) {
            XvaClient client = grid.client(SmallGrid.RATES, Duration.ZERO);
            String id = client.submit(TestJobs.withPaths(1 << 22)).getJobId();
            CompletableFuture<JobStatus> heard = new CompletableFuture<>();
            var unused = client.async().watch(id, heard::complete);
            heard.join();
            soon().until(() -> client.workers().getWorkers(0).getTasks() > 0);

            List<ServerProcess> servers =
                    schedulerFirst ? List.of(grid.scheduler, grid.worker) : List.of(grid.worker, grid.scheduler);
            servers.forEach(ServerProcess::stop);

            servers.forEach(
                    server -> assertThat(server.log()).contains("Stopped").doesNotContain(" ERROR ", "\tat "));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"heap", "thread"})
    void aServerThatLosesItsHeapOrAVitalThreadExits(String loss) {
        ServerProcess server =
                new ServerProcess("lost-" + loss, Doomed.class, List.of("-Xmx32m"), List.of(loss), Map.of());
        soon().until(() -> !server.isAlive());
        assertThat(server.exitStatus()).isEqualTo(Vitals.EXIT_STATUS);
        assertThat(server.log()).contains("The server cannot go on");
    }

    /** Would wait for ever, as a server does. */
    static final class Doomed {
        public static void main(String[] arguments) throws InterruptedException {
            Vitals.guardProcess();
            if (arguments[0].equals("heap")) {
                new Thread(() -> System.out.println(new long[1 << 28].length)).start();
            } else {
                new Periodic("sweeper", Duration.ofSeconds(1), () -> {
                            throw new StackOverflowError();
                        })
                        .start();
            }
            Thread.currentThread().join();
        }
    }
}
