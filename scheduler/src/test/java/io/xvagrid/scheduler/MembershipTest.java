package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.cvaOf;
import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import io.xvagrid.client.XvaClient;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.worker.Worker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Servers that come and go in good order. The cli module's failure suite kills real processes. */
@Timeout(240)
class MembershipTest {
    private TestGrid grid;

    @BeforeEach
    void start(@TempDir Path data) {
        grid = new TestGrid(data);
    }

    @AfterEach
    void stop() {
        grid.engine.gate.release(1_000);
        grid.close();
    }

    @Test
    void aJobWaitsForAWorkerOfItsOwnVersionAndOutlastsOneThatDrains() {
        Scheduler scheduler = grid.scheduler();
        XvaClient client = grid.client(TestGrid.ALICE, scheduler);
        JobStatus waiting = client.submit(job("held", 4));
        String id = waiting.getJobId();
        assertThat(waiting.getMessage()).isEqualTo("waiting for a worker: none has joined the cluster");

        Worker older = grid.worker(grid.node(null, scheduler), 1, "older");
        soon().until(() -> client.status(id).getMessage().contains("it has engine older"));
        assertThat(grid.engine.begun).isEmpty();

        Worker leaving = grid.worker(1, scheduler);
        soon().until(() -> grid.engine.running.get() == 1);
        assertThatIOException()
                .isThrownBy(() -> TestGrid.get(older.httpPort(), "/readyz"))
                .withMessageContaining("503");
        soon().ignoreExceptions()
                .until(() -> TestGrid.get(leaving.httpPort(), "/readyz").equals("yes\n"));
        CompletableFuture<Void> drained = CompletableFuture.runAsync(leaving::close);
        soon().until(() -> scheduler.readyWorkers() == 0);
        grid.engine.gate.release(4);
        drained.join();
        grid.worker(1, scheduler);
        assertThat(client.awaitResult(id).getXva(0).getCva()).isEqualTo(cvaOf(4));
        assertThat(grid.engine.begun)
                .as("the task that was draining is not run again")
                .hasSize(4);
    }

    @Test
    void anotherSchedulerServesAJobAndCarriesItOnFromItsCheckpoint() {
        Scheduler first = grid.scheduler();
        Scheduler second = grid.scheduler(first);
        grid.worker(1, first, second);
        soon().until(() -> first.readyWorkers() == 1 && second.readyWorkers() == 1);
        XvaClient client = grid.client(TestGrid.ALICE, first, second);
        XvaClient other = grid.client(TestGrid.ALICE, second);

        String cancelled = client.submit(job("held elsewhere", 1)).getJobId();
        soon().until(() -> grid.engine.running.get() == 1);
        other.cancel(cancelled);
        soon().until(() -> grid.engine.running.get() == 0);

        String id = client.submit(job("held", 10)).getJobId();
        CompletableFuture<JobResult> result = client.async().awaitResult(id);
        grid.engine.gate.release(6);
        soon().until(() -> other.status(id).getProgress().getFraction() == 0.6 && grid.engine.begun("held") == 7);
        first.close();
        soon().until(() -> grid.engine.begun("held") == 8);
        grid.engine.gate.release(4);
        assertThat(result.join().getXva(0).getCva()).isEqualTo(cvaOf(10));
        assertThat(grid.engine.begun("held"))
                .as("only the task that was cut short runs twice")
                .isEqualTo(11);
    }

    @Test
    void aSeedThatAcceptsAndStaysSilentKeepsNoWorkerOut() throws IOException {
        Scheduler scheduler = grid.scheduler();
        try (ServerSocket frozen = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            List<HostAndPort> seeds =
                    List.of(HostAndPort.fromParts("127.0.0.1", frozen.getLocalPort()), scheduler.clusterAddress());
            grid.worker(NodeConfig.local(seeds, grid.node(null).clusterName(), null), 1, ScriptedEngine.VERSION);
            soon().untilAsserted(() -> assertThat(scheduler.readyWorkers()).isEqualTo(1));
        }
    }

    @Test
    void aJobWithLargePartialsLeavesSlotsFreeRatherThanFillTheHeap() {
        Scheduler scheduler = grid.scheduler();
        grid.worker(4, scheduler);
        XvaClient client = grid.client(TestGrid.ALICE, scheduler);
        CompletableFuture<JobResult> heavy = client.async().run(job("held heavy", 10));
        soon().until(() -> grid.engine.running.get() >= 2);
        client.run(job("light", 10));
        assertThat(grid.engine.begun("held heavy")).isEqualTo(2);
        grid.engine.gate.release(10);
        assertThat(heavy.join().getXva(0).getCva()).isEqualTo(cvaOf(10));
    }

    @Test
    void finishedJobsExpireAndSchedulersMustShareTheirStore(@TempDir Path elsewhere) {
        Scheduler scheduler = grid.scheduler(grid.node(null), null, Duration.ofSeconds(3));
        XvaClient client = grid.client(TestGrid.ALICE, scheduler);
        String kept = client.submit(job("unfinished", 1)).getJobId();
        client.cancel(client.submit(job("finished", 1)).getJobId());
        SchedulerConfig stranger = SchedulerConfig.local(grid.node(null, scheduler), elsewhere, grid.engine.planner());
        assertThatThrownBy(() -> Scheduler.start(stranger)).hasMessageContaining("keep their jobs in another store");
        soon().untilAsserted(
                        () -> assertThat(client.list().map(JobStatus::getJobId)).containsExactly(kept));
    }
}
