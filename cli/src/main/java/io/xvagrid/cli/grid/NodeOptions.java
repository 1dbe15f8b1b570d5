package io.xvagrid.cli.grid;

import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Seeds;
import io.xvagrid.cluster.Vitals;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that schedulers and workers share. */
final class NodeOptions {
    @Option(names = "--bind", paramLabel = "ADDRESS", description = "The address to listen on. Default: 127.0.0.1.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--advertise",
            paramLabel = "ADDRESS",
            description = "Which of this host's addresses the other servers use. Default: that of --bind, or for"
                    + " 0.0.0.0 that of the host's name.")
    private @Nullable String advertise;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "The port of /metrics, /livez and /readyz. Default: any free one, which is logged.")
    private int httpPort;

    @Option(
            names = "--cluster-name",
            paramLabel = "NAME",
            description = "Only servers of the same name join each other. Default: xva.")
    private String clusterName = "xva";

    @Option(
            names = "--failure-timeout",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "The silence after which a server counts as dead. Default: 5s.")
    private Duration failureTimeout = Duration.ofSeconds(5);

    @Option(
            names = "--grid-cert",
            paramLabel = "PEM",
            description = "This server's certificate for mutual TLS within the grid. It must have the DNS name"
                    + " xva-scheduler or xva-worker.")
    private @Nullable Path gridCertificate;

    @Option(names = "--grid-key", paramLabel = "PEM", description = "The private key of --grid-cert.")
    private @Nullable Path gridKey;

    @Option(names = "--grid-ca", paramLabel = "PEM", description = "The authority that signs the grid's certificates.")
    private @Nullable Path gridAuthority;

    @Option(names = "--insecure", description = "Allow listening beyond loopback without TLS and tokens.")
    private boolean insecure;

    @Option(names = "--log-format", paramLabel = "text|json", description = "Default: text.")
    private Logs.Format logFormat = Logs.Format.TEXT;

    @Option(names = "--log-level", paramLabel = "debug|info|warn", description = "Default: info.")
    private Logs.Detail logLevel = Logs.Detail.INFO;

    @Option(
            names = "--trace-endpoint",
            paramLabel = "URL",
            description =
                    "Send OpenTelemetry traces by OTLP over HTTP, as to http://HOST:4318/v1/traces. Default: none.")
    private @Nullable URI traceEndpoint;

    /** Comes first, since the JVM reads its DNS settings once. */
    void prepareProcess() {
        // Its own 30 seconds would keep workers from a scheduler that has come back at another address.
        java.security.Security.setProperty("networkaddress.cache.ttl", "2");
        java.security.Security.setProperty("networkaddress.cache.negative.ttl", "1");
        Logs.forServer(logFormat, logLevel);
        Vitals.guardProcess();
    }

    NodeConfig config(Call call, int port, int clusterPort, List<String> join) {
        InetAddress bindAddress = address(call, "--bind", bind);
        return new NodeConfig(
                bindAddress,
                advertise == null ? NodeConfig.defaultAdvertise(bindAddress) : address(call, "--advertise", advertise),
                call.within("--port", port, 0, 65_535),
                call.within("--cluster-port", clusterPort, 0, 65_535),
                call.within("--http-port", httpPort, 0, 65_535),
                Seeds.parse(join).names(),
                clusterName,
                call.atLeast("--failure-timeout", failureTimeout, 2),
                gridTls(call),
                insecure,
                traceEndpoint(call));
    }

    private @Nullable URI traceEndpoint(Call call) {
        URI url = traceEndpoint;
        if (url == null) {
            return null;
        }
        if (url.getHost() == null
                || url.getUserInfo() != null
                || !String.valueOf(url.getScheme()).matches("https?")) {
            throw call.wrong("--trace-endpoint must be a URL without a password, such as http://HOST:4318/v1/traces");
        }
        return url.getPath().length() > 1 ? url : url.resolve("/v1/traces");
    }

    private @Nullable GridTls gridTls(Call call) {
        if (gridCertificate != null && gridKey != null && gridAuthority != null) {
            return new GridTls(Identity.read(gridCertificate, gridKey), gridAuthority);
        }
        if (gridCertificate != null || gridKey != null || gridAuthority != null) {
            throw call.wrong(GridTls.FLAGS + " go together: give all three");
        }
        return null;
    }

    private static InetAddress address(Call call, String option, String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw call.wrong(option + " is '" + host + "', which is neither an IP address nor a known host");
        }
    }
}
