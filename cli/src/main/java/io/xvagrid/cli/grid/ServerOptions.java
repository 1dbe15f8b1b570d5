package io.xvagrid.cli.grid;

import io.xvagrid.client.InvalidRequestException;
import io.xvagrid.client.JobFailedException;
import io.xvagrid.client.JobNotFoundException;
import io.xvagrid.client.LimitExceededException;
import io.xvagrid.client.RequestIdConflictException;
import io.xvagrid.client.XvaClient;
import io.xvagrid.client.XvaException;
import io.xvagrid.cluster.SecretFiles;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.v1.FailureCause;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command reaches a grid. A picocli mixin. */
public final class ServerOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--server",
            split = ",",
            paramLabel = "HOST:PORT",
            description = "The schedulers' gRPC ports. Default: 127.0.0.1:7400.")
    private List<String> servers = new ArrayList<>();

    @Option(names = "--tls", description = "Use TLS, trusting the JDK's certificate authorities.")
    private boolean tls;

    @Option(names = "--tls-ca", paramLabel = "PEM", description = "Use TLS, trusting this authority alone.")
    private @Nullable Path authority;

    @Option(names = "--token-file", paramLabel = "FILE", description = "Holds the bearer token; or set XVA_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(names = "--insecure", description = "Allow the token to leave this host without TLS.")
    private boolean insecure;

    @Option(
            names = "--connect-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long to try for a scheduler's first answer. Default: 10s.")
    private Duration connectTimeout = Duration.ofSeconds(10);

    @Option(
            names = "--retry-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long to wait for a grid that has gone away. Default: 5m.")
    private Duration retryTimeout = Duration.ofMinutes(5);

    /** Does the work with a client, and turns what the user asked amiss into exit status 2. */
    public <T> T withClient(Function<XvaClient, T> work) {
        try (XvaClient client = connect(new Call(command))) {
            return work.apply(client);
        } catch (XvaException e) {
            if (isUsersMistake(e)) {
                throw new InvalidInputException(Place.NOWHERE, String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    private XvaClient connect(Call call) {
        try {
            XvaClient.Builder client = XvaClient.builder(
                            servers.isEmpty() ? "127.0.0.1:7400" : String.join(",", servers))
                    .connectTimeout(connectTimeout)
                    .retryTimeout(retryTimeout);
            call.secret("token", tokenFile).ifPresent(client::token);
            Path file = tokenFile;
            if (file != null && Files.isRegularFile(file)) {
                // Read for each try, so that a command outlasts a token that is renewed in its file.
                client.tokenSource(() -> SecretFiles.read(file));
            }
            if (authority != null) {
                client.tls(authority);
            } else if (tls) {
                client.tls();
            }
            return (insecure ? client.insecure() : client).build();
        } catch (IllegalArgumentException e) {
            throw call.wrong(e.getMessage());
        }
    }

    private static boolean isUsersMistake(XvaException failure) {
        if (failure instanceof JobFailedException failed) {
            return failed.status().getFailureCause() == FailureCause.FAILURE_CAUSE_INVALID_JOB;
        }
        if (failure instanceof LimitExceededException exceeded) {
            // A full queue is the one limit that the same call may pass later.
            return !exceeded.limit().equals("max-queued-jobs");
        }
        return failure instanceof InvalidRequestException
                || failure instanceof JobNotFoundException
                || failure instanceof RequestIdConflictException;
    }
}
