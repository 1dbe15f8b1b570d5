package io.xvagrid.cli.grid;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Vitals;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.SchedulerConfig;
import io.xvagrid.web.WebConfig;
import io.xvagrid.web.WebPort;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva grid}: a scheduler in this process, and each worker in one of its own. */
@Command(name = "grid", description = "Starts a scheduler and workers on this host, for trying the grid out.")
public final class GridCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--workers", paramLabel = "N", description = "Worker processes. Default: 2.")
    private int workers = 2;

    @Option(names = "--threads", paramLabel = "N", description = "Of each worker. Default: its share of the cores.")
    private @Nullable Integer threads;

    @Option(names = "--port", paramLabel = "PORT", description = "The gRPC port for clients. Default: 7400.")
    private int port = 7400;

    @Option(names = "--cluster-port", paramLabel = "PORT", description = "For further workers. Default: any free one.")
    private int clusterPort;

    @Option(names = "--http-port", paramLabel = "PORT", description = "For /metrics. Default: any free one.")
    private int httpPort;

    @Option(names = "--web-port", paramLabel = "PORT", description = "For the console. Default: any free one.")
    private int webPort;

    @Option(names = "--data", paramLabel = "DIR", description = "Keep the jobs here. Default: only until it stops.")
    private @Nullable Path data;

    private final List<Process> processes = new CopyOnWriteArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Call call = new Call(command);
        call.within("--workers", workers, 1, 256);
        int share = Math.max(1, Runtime.getRuntime().availableProcessors() / workers);
        int slots = call.within("--threads", Objects.requireNonNullElse(threads, share), 1, 4096);
        NodeConfig node = NodeConfig.local(List.of(), "xva", null)
                .withPorts(
                        call.within("--port", port, 0, 65_535),
                        call.within("--cluster-port", clusterPort, 0, 65_535),
                        call.within("--http-port", httpPort, 0, 65_535));
        call.within("--web-port", webPort, 0, 65_535);
        Logs.forServer(Logs.Format.TEXT, Logs.Detail.INFO);
        Vitals.guardProcess();
        Path directory = data == null ? Files.createTempDirectory("xva-grid") : data;
        SchedulerConfig config = SchedulerConfig.local(node, directory, Serving.engine());
        Scheduler scheduler;
        WebPort web;
        try {
            scheduler = Serving.start(call, () -> Scheduler.start(config));
            web = Serving.start(call, () -> WebPort.open(scheduler, new WebConfig(config, webPort, List.of())));
        } catch (RuntimeException e) {
            discard(directory);
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(scheduler, directory), "stop"));
        for (int i = 0; i < workers; i++) {
            processes.add(startWorker(scheduler, slots));
        }
        awaitWorkers(scheduler);
        describe(scheduler, web);
        while (true) {
            Thread.sleep(1000);
            replaceFailedWorkers(scheduler, slots);
        }
    }

    /** Those that ended themselves, as on running out of heap. One that the user killed stays dead. */
    private void replaceFailedWorkers(Scheduler scheduler, int slots) throws IOException {
        for (int i = 0; i < workers; i++) {
            if (!processes.get(i).isAlive() && processes.get(i).exitValue() == Vitals.EXIT_STATUS) {
                processes.set(i, startWorker(scheduler, slots));
            }
        }
    }

    private Process startWorker(Scheduler scheduler, int slots) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.add("-XX:MaxRAMPercentage=" + 70.0 / workers);
        // The launcher names a worker's collector, unless the user has chosen one.
        Optional.ofNullable(System.getProperty("xva.worker.collector")).ifPresent(words::add);
        // A worker is this same program, so its main class is that of the top command.
        String mainClass = command.root().userObject().getClass().getName();
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass, "worker"));
        words.addAll(List.of("--join=" + scheduler.clusterAddress(), "--threads=" + slots));
        words.add("--failure-timeout=" + NodeConfig.LOCAL_FAILURE_TIMEOUT.toSeconds() + "s");
        words.addAll(List.of("--log-level=warn", "--stop-with-input"));
        ProcessBuilder worker = new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // XVA_PORT and the like were meant for this process.
        worker.environment().keySet().removeIf(name -> name.startsWith("XVA_"));
        return worker.start();
    }

    private void awaitWorkers(Scheduler scheduler) throws InterruptedException {
        while (scheduler.readyWorkers() < workers) {
            if (!processes.stream().allMatch(Process::isAlive)) {
                throw new IllegalStateException("a worker has stopped; its own message is above");
            }
            Thread.sleep(50);
        }
    }

    private void describe(Scheduler scheduler, WebPort web) {
        PrintWriter out = command.commandLine().getOut();
        out.println("The grid is ready. Its workers are the processes "
                + processes.stream().map(Process::pid).toList() + ". Ctrl-C stops it.");
        out.println("  Console:      " + web.url());
        out.println("  Run a job:    xva submit JOB --server " + scheduler.address() + " --out DIR");
        out.println("  Add a worker: xva worker --join " + scheduler.clusterAddress());
        out.println(
                "  Metrics:      http://" + scheduler.address().getHost() + ":" + scheduler.httpPort() + "/metrics");
    }

    private void stop(Scheduler scheduler, Path directory) {
        scheduler.close();
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
        discard(directory);
    }

    private void discard(Path directory) {
        if (data == null) {
            try {
                MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
