package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ProcessGrid.report;
import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A cluster is cut in two, with a scheduler and a worker on each side, while both still reach the store. */
@Timeout(value = 12, unit = TimeUnit.MINUTES)
class SplitIT {
    @Test
    void bothHalvesServeAndTheJobEndsOnce() throws IOException {
        try (Network network = new Network();
                ProcessGrid grid = new ProcessGrid("split", "127.0.2")) {
            for (int server = 1; server <= 4; server++) {
                network.relay(server, grid.clusterPort);
                network.relay(server, grid.grpcPort);
            }
            ProcessGrid.Running running = grid.holdMidJob();
            network.setSplit(true);
            // The first half stands still, so that the job is still there for the second half to take.
            grid.workers.get(1).thaw();
            grid.schedulers.get(0).freeze();
            report(
                    "a split, until the other half runs the job",
                    () -> soon().until(() -> grid.logged(running.id(), "Taking the job up") > 0));
            grid.all().forEach(ServerProcess::thaw);
            soon().until(() -> grid.sees(0, 1, 1) && grid.sees(1, 1, 1));
            List<Traffic> traffic = List.of(new Traffic(grid.client(0)), new Traffic(grid.client(1)));
            running.assertEndsAsEmbedded();
            for (int half = 0; half < 2; half++) {
                TestJobs.assertSameAsEmbedded(
                        TestJobs.small(half), grid.client(half).run(TestJobs.small(half)));
            }

            network.setSplit(false);
            report("the split has healed, until the cluster is whole", grid::awaitWhole);
            traffic.forEach(Traffic::finish);
            assertThat(grid.logged(running.id(), "Job succeeded")).isEqualTo(1);

            // Once more, with nobody frozen and jobs arriving on both sides.
            traffic = List.of(new Traffic(grid.client(0)), new Traffic(grid.client(1)));
            network.setSplit(true);
            report(
                    "a split, until each half stands alone",
                    () -> soon().until(() -> grid.sees(0, 1, 1) && grid.sees(1, 1, 1)));
            network.setSplit(false);
            report("the split has healed, until the cluster is whole", grid::awaitWhole);
            traffic.forEach(Traffic::finish);
        }
    }
}
