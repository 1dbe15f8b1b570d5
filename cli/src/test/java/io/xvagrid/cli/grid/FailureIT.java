package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ProcessGrid.PASSWORD;
import static io.xvagrid.cli.grid.ProcessGrid.URL;
import static io.xvagrid.cli.grid.ProcessGrid.report;
import static io.xvagrid.cli.grid.ServerProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.cli.grid.ProcessGrid.Running;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import java.io.IOException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever happens to a grid on PostgreSQL, its jobs end in the bytes of an embedded run. See .ci/checks/grid. */
@Timeout(value = 12, unit = TimeUnit.MINUTES)
class FailureIT {

    private static final String CONTROL = System.getenv("TEST_POSTGRES_CONTROL");
    private static final String WORKERS_LOST = "xva_task_retries_total{reason=\"worker_lost\"";

    private static ProcessGrid grid;

    @BeforeAll
    static void start() {
        grid = new ProcessGrid("failure", "127.0.1");
    }

    @BeforeEach
    void mend() {
        grid.all().forEach(ServerProcess::start);
        grid.all().forEach(ServerProcess::thaw);
        grid.awaitWhole();
    }

    @AfterAll
    static void stop() {
        grid.close();
        grid.all().forEach(server -> assertThat(server.log()).doesNotContain(PASSWORD));
    }

    @Test
    void aKilledWorkersTasksAreRerun() throws IOException {
        double before = grid.metric(0, WORKERS_LOST);
        Running running = grid.holdMidJob();
        grid.workers.get(1).thaw();
        report("kill -9 of a worker, until its task is queued again", () -> {
            grid.workers.get(0).kill();
            soon().until(() -> grid.metric(0, WORKERS_LOST) > before);
        });
        running.assertEndsAsEmbedded();
    }

    @Test
    void aFrozenWorkerIsDroppedAndComesBack() {
        Running running = grid.holdMidJob();
        grid.workers.get(1).thaw();
        report("SIGSTOP of a worker, until it is dropped", () -> soon().until(() -> grid.sees(0, 2, 1)));
        grid.workers.get(0).thaw();
        report("SIGCONT of that worker, until it takes tasks again", grid::awaitWhole);
        running.assertEndsAsEmbedded();
    }

    @Test
    void aKilledOwnersJobMovesToTheOtherScheduler() {
        Running running = grid.holdMidJob();
        grid.schedulers.get(0).freeze();
        grid.thawWorkers();
        report("kill -9 of the owning scheduler, until the other runs its job", () -> {
            grid.schedulers.get(0).kill();
            soon().until(() -> grid.logged(running.id(), "Taking the job up") > 0);
        });
        running.assertEndsAsEmbedded();
    }

    @Test
    void aFrozenOwnerLosesItsJobAndCannotEndItAgain() {
        Running running = grid.holdMidJob();
        grid.schedulers.get(0).freeze();
        grid.thawWorkers();
        report(
                "SIGSTOP of the owning scheduler, until the other runs its job",
                () -> soon().until(() -> grid.logged(running.id(), "Taking the job up") > 0));
        grid.schedulers.get(0).thaw();
        report("SIGCONT of that scheduler, until the cluster is whole", grid::awaitWhole);
        running.assertEndsAsEmbedded();
        soon().until(() -> grid.logged(running.id(), "Job succeeded") == 1);
    }

    @Test
    void whenEveryProcessIsKilledTheJobGoesOnFromItsCheckpoint() {
        Running running = grid.holdMidJob();
        soon().until(() -> hasCheckpoint(running.id()));
        grid.all().forEach(ServerProcess::kill);
        report("kill -9 of every process, from their restart until the job runs", () -> {
            grid.all().forEach(ServerProcess::start);
            soon().until(() -> grid.logged(running.id(), "Taking the job up from its checkpoint") > 0);
        });
        running.assertEndsAsEmbedded();
    }

    @Test
    void aRollingRestartLosesNothing() {
        Running running = grid.holdMidJob();
        grid.thawWorkers();
        Traffic traffic = new Traffic(grid.client(0, 1));
        List<Integer> logged =
                grid.all().stream().map(server -> server.log().length()).toList();
        for (ServerProcess server : grid.all()) {
            report("SIGTERM of a server, until its successor is in the cluster", () -> {
                server.stop();
                assertThat(server.log()).contains("Stopped");
                server.start();
                grid.awaitWhole();
            });
        }
        running.assertEndsAsEmbedded();
        traffic.finish();
        for (int i = 0; i < logged.size(); i++) {
            assertThat(grid.all().get(i).log().substring(logged.get(i)))
                    .as("an error with a trace")
                    .doesNotContainPattern(" ERROR .*\n.*\n\tat ");
        }
    }

    @Test
    void jobsOutlastACrashOfTheDatabase() {
        Running running = grid.holdMidJob();
        CompletableFuture<JobResult> submittedMeanwhile;
        XvaClient client = grid.client(1, 0);
        ServerProcess.run(CONTROL, "crash");
        try {
            grid.thawWorkers();
            submittedMeanwhile = client.async().run(TestJobs.small(0));
            soon().until(() -> grid.logged(running.id(), "Waiting for the job store") > 0);
            soon().until(() -> grid.metric(0, "xva_store_up") + grid.metric(1, "xva_store_up") == 0);
            assertThat(running.result())
                    .as("a result is stored before it is announced")
                    .isNotDone();
            assertThat(submittedMeanwhile).isNotDone();
        } finally {
            ServerProcess.run(CONTROL, "start");
        }
        report("the database is back, until a client has the result", running::assertEndsAsEmbedded);
        TestJobs.assertSameAsEmbedded(TestJobs.small(0), submittedMeanwhile.join());
    }

    @Test
    void ofAThousandJobsAmidRandomKillsNoneIsLostOrDoubled() throws Exception {
        int clients = 20;
        int jobsEach = 50;
        int kills = 10;
        String prefix = UUID.randomUUID() + " ";
        // The clients are let through a batch at a time, so that the kills fall among the jobs on any machine.
        Semaphore allowed = new Semaphore(0);
        Semaphore finished = new Semaphore(0);
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        List<Future<?>> runs = new ArrayList<>();
        for (int c = 0; c < clients; c++) {
            XvaClient client = grid.client(c % 2, 1 - c % 2);
            int first = c * jobsEach;
            runs.add(threads.submit(() -> IntStream.range(first, first + jobsEach)
                    .forEach(number -> {
                        allowed.acquireUninterruptibly();
                        Job job = TestJobs.small(number).toBuilder()
                                .setName(prefix + number)
                                .build();
                        TestJobs.assertSameAsEmbedded(job, client.run(job));
                        finished.release();
                    })));
        }
        long seed = System.nanoTime();
        System.out.println("the victims are chosen with the seed " + seed);
        Random random = new Random(seed);
        int batch = clients * jobsEach / kills;
        for (int kill = 0; kill < kills; kill++) {
            allowed.release(batch);
            int target = kill * batch + 1 + random.nextInt(batch / 2);
            soon().until(() -> finished.availablePermits() >= target || anyFailed(runs));
            List<ServerProcess> victims = Stream.generate(() -> grid.all().get(random.nextInt(4)))
                    .limit(2)
                    .toList();
            victims.forEach(ServerProcess::kill);
            victims.forEach(ServerProcess::start);
            grid.awaitWhole();
        }
        for (Future<?> run : runs) {
            run.get(5, TimeUnit.MINUTES);
        }
        threads.shutdown();
        List<JobStatus> stored = grid.client(0, 1)
                .list()
                .filter(job -> job.getName().startsWith(prefix))
                .toList();
        assertThat(stored.stream().map(JobStatus::getName))
                .hasSize(clients * jobsEach)
                .doesNotHaveDuplicates();
        assertThat(stored).allMatch(job -> job.getState() == JobState.JOB_STATE_SUCCEEDED);
    }

    /** Throws a client's failure at once, rather than after a wait for jobs that will never end. */
    private static boolean anyFailed(List<Future<?>> runs) throws Exception {
        for (Future<?> run : runs) {
            if (run.isDone()) {
                run.get();
            }
        }
        return false;
    }

    private static boolean hasCheckpoint(String jobId) throws SQLException {
        try (var connection = DriverManager.getConnection(URL, "xva", PASSWORD);
                var query = connection.prepareStatement(
                        "SELECT 1 FROM (SELECT job_id, kind FROM whole_values UNION SELECT job_id, kind FROM large_values) v"
                                + " WHERE job_id = ? AND kind = 'checkpoint'")) {
            query.setString(1, jobId);
            return query.executeQuery().next();
        }
    }
}
