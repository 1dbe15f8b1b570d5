package io.xvagrid.scheduler;

import static io.xvagrid.scheduler.ScriptedEngine.cvaOf;
import static io.xvagrid.scheduler.ScriptedEngine.job;
import static io.xvagrid.scheduler.TestGrid.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.client.ProgressListener;
import io.xvagrid.client.UnavailableException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.SubmitOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two tenants on a scheduler with the memory for four wide jobs. The cli module's soak does it with real heaps. */
@Timeout(180)
class FairnessTest {
    private static TestGrid grid;
    private static Scheduler scheduler;
    private static XvaClient alice;
    private static XvaClient bob;

    @BeforeAll
    static void start(@TempDir Path data) {
        grid = new TestGrid(data);
        grid.limits = TestGrid.limits(1_250, Map.of("alice", TestGrid.QUOTA.with("streams", 1)));
        scheduler = grid.scheduler();
        grid.worker(8, scheduler);
        alice = grid.client(TestGrid.ALICE, scheduler);
        bob = grid.client(TestGrid.BOB, scheduler);
        soon().until(() -> scheduler.readyWorkers() == 1);
    }

    @AfterAll
    static void stop() {
        grid.close();
    }

    @Test
    void aTenantWithAllTheMemoryAndHighPrioritiesGivesWayAndLosesNothing() {
        List<String> batch = IntStream.range(90, 96)
                .mapToObj(priority -> SubmitOptions.newBuilder().setPriority(priority))
                .map(options ->
                        alice.submit(job("held wide", 1), options.build()).getJobId())
                .toList();
        soon().until(() -> grid.engine.running.get() == 4);
        soon().until(() -> alice.status(batch.get(5)).getMessage().contains("memory"));

        assertThat(bob.run(job("wide", 3)).getXva(0).getCva()).isEqualTo(cvaOf(3));

        grid.engine.gate.release(100);
        batch.forEach(id -> assertThat(alice.awaitResult(id).getXva(0).getCva()).isEqualTo(cvaOf(1)));
        grid.engine.gate.drainPermits();
    }

    @Test
    void aTenantPastItsStreamsIsPushedBackAndTheSdkWaitsItsTurn() {
        String finished = alice.submit(job("finished", 2)).getJobId();
        alice.awaitResult(finished);
        String held = alice.submit(job("held", 1)).getJobId();
        CompletableFuture<JobStatus> heard = new CompletableFuture<>();
        CompletableFuture<JobStatus> watch = alice.async().watch(held, heard::complete);
        heard.join();

        XvaClient hasty =
                grid.client(TestGrid.builder(scheduler).token(TestGrid.ALICE).retryTimeout(Duration.ZERO));
        assertThatThrownBy(() -> hasty.watch(held, ProgressListener.NONE))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("no room for more streams");
        CompletableFuture<JobResult> waiting = alice.async().result(finished);
        assertThat(bob.run(job("light", 2)).getXva(0).getCva()).isEqualTo(cvaOf(2));
        assertThat(waiting).isNotDone();

        alice.cancel(held);
        assertThat(watch.join().hasEndTime()).isTrue();
        assertThat(waiting.join().getName()).isEqualTo("finished");
    }
}
