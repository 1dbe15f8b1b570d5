package io.xvagrid.cli.grid;

import io.xvagrid.cluster.Identity;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.SchedulerConfig;
import io.xvagrid.scheduler.store.Database;
import io.xvagrid.web.WebConfig;
import io.xvagrid.web.WebPort;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code xva scheduler}. */
@Command(
        name = "scheduler",
        description = "Accepts jobs, hands their tasks to workers, and keeps the results.",
        footer = {
            "",
            "Every option can be set from the environment: --cluster-port is XVA_CLUSTER_PORT, and so on.",
            "XVA_TOKENS and XVA_DATABASE_PASSWORD hold the secrets themselves, in place of their files."
        })
public final class SchedulerCommand implements Callable<Integer> {
    private static final Duration DATABASE_PATIENCE = Duration.ofMinutes(2);

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--port", paramLabel = "PORT", description = "The gRPC port for clients. Default: 7400.")
    private int port = 7400;

    @Option(names = "--cluster-port", paramLabel = "PORT", description = "The port that others join. Default: 7401.")
    private int clusterPort = 7401;

    @Option(
            names = "--web-port",
            paramLabel = "PORT",
            description = "Serve the console and the HTTP API here, with the TLS and tokens of --port. Default: off.")
    private @Nullable Integer webPort;

    @Option(
            names = "--web-host",
            split = ",",
            paramLabel = "NAME",
            description = "The host names by which browsers reach --web-port, besides localhost and IP addresses."
                    + " Default: none, or beyond loopback and with tokens any.")
    private List<String> webHosts = new ArrayList<>();

    @Option(
            names = "--join",
            split = ",",
            paramLabel = "HOST:PORT",
            description = "The cluster ports of the schedulers; its own may be among them. Default: none.")
    private List<String> join = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "Keep the jobs in SQLite, here. Default: xva-data.")
    private @Nullable Path data;

    @Option(
            names = "--database",
            paramLabel = "URL",
            description = "Keep the jobs in PostgreSQL, as in jdbc:postgresql://HOST:5432/NAME.")
    private @Nullable String database;

    @Option(names = "--database-user", paramLabel = "NAME", description = "The user in PostgreSQL.")
    private @Nullable String databaseUser;

    @Option(names = "--database-password-file", paramLabel = "FILE", description = "Holds that user's password.")
    private @Nullable Path databasePasswordFile;

    @Option(names = "--tls-cert", paramLabel = "PEM", description = "The certificate chain of the clients' port.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "PEM", description = "The private key of --tls-cert.")
    private @Nullable Path key;

    @Mixin
    private AccessOptions access = new AccessOptions();

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Option(
            names = "--retention",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long a finished job is kept. Default: 7d.")
    private Duration retention = SchedulerConfig.RETENTION;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How often a running job's merged work is stored. Default: 10s.")
    private Duration checkpointInterval = SchedulerConfig.CHECKPOINT_INTERVAL;

    @Option(
            names = "--max-tries",
            paramLabel = "N",
            description = "How often one task may fail, or lose its worker, before its job fails. Default: 5.")
    private int maxTries = SchedulerConfig.MAX_TRIES;

    @Mixin
    private LimitOptions limits = new LimitOptions();

    @Override
    public Integer call() throws InterruptedException {
        Call call = new Call(command);
        node.prepareProcess();
        Scheduler scheduler = Serving.start(call, () -> start(call));
        Serving.untilSignalled(scheduler::close);
        return 0;
    }

    private Scheduler start(Call call) {
        SchedulerConfig config = config(call);
        if (webPort == null) {
            if (!webHosts.isEmpty()) {
                throw call.wrong("--web-host is given, but no --web-port");
            }
            return Scheduler.start(config);
        }
        WebConfig web = new WebConfig(config, call.within("--web-port", webPort, 0, 65_535), webHosts);
        Scheduler scheduler = Scheduler.start(config);
        WebPort.open(scheduler, web);
        return scheduler;
    }

    private SchedulerConfig config(Call call) {
        if ((certificate == null) != (key == null)) {
            throw call.wrong("--tls-cert and --tls-key go together: give both");
        }
        return new SchedulerConfig(
                node.config(call, port, clusterPort, join),
                store(call),
                certificate == null || key == null ? null : Identity.read(certificate, key),
                access.access(call),
                limits.limits(call),
                call.atLeast("--retention", retention, 1),
                call.atLeast("--checkpoint-interval", checkpointInterval, 1),
                call.positive("--max-tries", maxTries),
                Serving.engine());
    }

    private Supplier<Database> store(Call call) {
        String url = database;
        Optional<String> password = call.secret("database-password", databasePasswordFile);
        if (url == null) {
            if (databaseUser != null || password.isPresent()) {
                throw call.wrong("a database user or password is given, but no --database");
            }
            return () -> Database.sqlite(Objects.requireNonNullElse(data, Path.of("xva-data")));
        }
        if (data != null) {
            throw call.wrong("give --data for SQLite or --database for PostgreSQL, not both");
        }
        return () -> Database.postgres(url, databaseUser, password.orElse(null), DATABASE_PATIENCE);
    }
}
