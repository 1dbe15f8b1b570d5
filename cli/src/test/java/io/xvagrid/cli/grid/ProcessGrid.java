package io.xvagrid.cli.grid;

import static io.xvagrid.cli.grid.ServerProcess.soon;

import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.WorkerState;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Two schedulers on PostgreSQL and two workers of one slot, each a process with a loopback address of its own. */
final class ProcessGrid implements AutoCloseable {
    /** A job that is under way. */
    record Running(String id, Job job, CompletableFuture<JobResult> result) {
        void assertEndsAsEmbedded() {
            TestJobs.assertSameAsEmbedded(
                    job, result.orTimeout(5, TimeUnit.MINUTES).join());
        }
    }

    static final String URL =
            Objects.requireNonNull(System.getenv("TEST_POSTGRES_URL"), "run this through .ci/checks/grid");
    static final String PASSWORD = System.getenv("TEST_POSTGRES_PASSWORD");

    final int grpcPort = ServerProcess.freePort();
    final int clusterPort = ServerProcess.freePort();
    final List<ServerProcess> schedulers;
    final List<ServerProcess> workers;
    private final int httpPort = ServerProcess.freePort();
    private final List<XvaClient> clients = new CopyOnWriteArrayList<>();
    private final List<XvaClient> direct;
    /** Five times a power of two, which two workers share evenly only as ten tasks. A power of two would make just two. */
    private int paths = 5 << 15;

    /**
     * Servers 1 and 2 are the schedulers, and 3 and 4 the workers. Server N listens on 127.0.1.N.
     *
     * @param advertised the first three parts of the addresses at which they reach each other
     */
    ProcessGrid(String name, String advertised) {
        Map<String, String> environment = new HashMap<>(
                Map.of("XVA_DATABASE", URL, "XVA_DATABASE_USER", "xva", "XVA_DATABASE_PASSWORD", PASSWORD));
        environment.put("XVA_CLUSTER_NAME", UUID.randomUUID().toString());
        environment.put("XVA_JOIN", advertised + ".1:" + clusterPort + "," + advertised + ".2:" + clusterPort);
        environment.put("XVA_PORT", Integer.toString(grpcPort));
        environment.put("XVA_CLUSTER_PORT", Integer.toString(clusterPort));
        environment.put("XVA_HTTP_PORT", Integer.toString(httpPort));
        environment.put("XVA_THREADS", "1");
        environment.put("XVA_LOG_LEVEL", "debug");
        environment.put("XVA_CHECKPOINT_INTERVAL", "1s");
        // The tests kill far more workers than a task should ever see die.
        environment.put("XVA_MAX_TRIES", "100");
        BiFunction<String, Integer, ServerProcess> server = (role, number) -> new ServerProcess(
                name + "-" + role + "-" + number,
                ServerProcess.LEAN,
                List.of(role, "--bind=127.0.1." + number, "--advertise=" + advertised + "." + number),
                environment);
        schedulers = List.of(server.apply("scheduler", 1), server.apply("scheduler", 2));
        workers = List.of(server.apply("worker", 3), server.apply("worker", 4));
        direct = List.of(client(0), client(1));
    }

    static void report(String what, Runnable recovery) {
        long start = System.nanoTime();
        recovery.run();
        System.out.printf(Locale.ROOT, "recovery: %5.1f s  %s%n", (System.nanoTime() - start) / 1e9, what);
    }

    List<ServerProcess> all() {
        return Stream.concat(schedulers.stream(), workers.stream()).toList();
    }

    /** A new client of these schedulers, counted from 0, in this order. */
    XvaClient client(int... order) {
        XvaClient client = XvaClient.builder(
                        Arrays.stream(order).mapToObj(this::address).toArray(String[]::new))
                .connectTimeout(Duration.ofMinutes(3))
                .build();
        clients.add(client);
        return client;
    }

    String address(int scheduler) {
        return "127.0.1." + (scheduler + 1) + ":" + grpcPort;
    }

    boolean sees(int scheduler, int schedulerCount, int workerCount) {
        ListWorkersResponse grid = direct.get(scheduler).workers();
        return grid.getSchedulers() == schedulerCount
                && grid.getWorkersCount() == workerCount
                && grid.getWorkersList().stream()
                        .allMatch(worker -> worker.getState() == WorkerState.WORKER_STATE_READY);
    }

    void awaitWhole() {
        soon().until(() -> sees(0, 2, 2) && sees(1, 2, 2));
    }

    double metric(int scheduler, String series) throws IOException {
        return ServerProcess.metric("127.0.1." + (scheduler + 1) + ":" + httpPort, series);
    }

    /** How often any scheduler has logged this of a job. */
    long logged(String jobId, String text) {
        return schedulers.stream()
                .flatMap(scheduler -> scheduler.log().lines())
                .filter(line -> line.contains("job=" + jobId) && line.contains(text))
                .count();
    }

    /**
     * Returns a job of the first scheduler that is partly merged and has a task on each worker. The workers are left
     * frozen, so that on no machine can the job end before the test has done its damage.
     */
    Running holdMidJob() {
        XvaClient client = client(0, 1);
        for (int tries = 0; tries < 6; tries++, paths *= 2) {
            awaitWhole();
            Job job = TestJobs.withPaths(paths);
            String id = client.submit(job).getJobId();
            soon().until(() -> client.status(id).getProgress().getCva() > 0);
            workers.forEach(ServerProcess::freeze);
            if (client.status(id).getProgress().getFraction() < 0.7
                    && client.workers().getWorkersList().stream()
                                    .filter(worker -> worker.getTasks() > 0)
                                    .count()
                            == 2) {
                return new Running(id, job, client.async().awaitResult(id));
            }
            thawWorkers();
            client.cancel(id);
        }
        throw new AssertionError("no job could be caught halfway");
    }

    void thawWorkers() {
        workers.forEach(ServerProcess::thaw);
    }

    @Override
    public void close() {
        clients.forEach(XvaClient::close);
        all().forEach(ServerProcess::kill);
    }
}
