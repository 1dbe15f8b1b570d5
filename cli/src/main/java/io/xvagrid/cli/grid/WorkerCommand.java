package io.xvagrid.cli.grid;

import io.xvagrid.engine.Engine;
import io.xvagrid.worker.Worker;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva worker}. */
@Command(name = "worker", description = "Runs tasks for a grid's schedulers.")
public final class WorkerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--join",
            required = true,
            split = ",",
            paramLabel = "HOST:PORT",
            description = "The cluster ports of the schedulers. A name stands for all its addresses.")
    private List<String> join = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Tasks to run at a time. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--port", paramLabel = "PORT", description = "The gRPC port for schedulers. Default: any free one.")
    private int port;

    @Option(names = "--cluster-port", paramLabel = "PORT", description = "The Hazelcast port. Default: any free one.")
    private int clusterPort;

    @Option(
            names = "--drain-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long running tasks may take to finish after SIGTERM. Default: 30s.")
    private Duration drainTimeout = Duration.ofSeconds(30);

    @Mixin
    private NodeOptions node = new NodeOptions();

    /** So that the workers of {@code xva grid} do not outlive it, however it ends. */
    @Option(names = "--stop-with-input", hidden = true)
    private boolean stopWithInput;

    @Override
    public Integer call() throws InterruptedException, IOException {
        Call call = new Call(command);
        node.prepareProcess();
        Worker worker = Serving.start(
                call,
                () -> new Worker(new Worker.Config(
                        node.config(call, port, clusterPort, join),
                        call.within("--threads", threads, 1, 4096),
                        drainTimeout,
                        Engine.VERSION,
                        Engine::load)));
        if (stopWithInput) {
            System.in.transferTo(OutputStream.nullOutputStream());
            worker.close();
        } else {
            Serving.untilSignalled(worker::close);
        }
        return 0;
    }
}
