package io.xvagrid.cluster;

import com.google.common.net.HostAndPort;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a scheduler or a worker listens, and how it finds the others. A port of 0 is any free one.
 *
 * @param advertise the address at which the others reach this server; never the wildcard
 * @param seeds cluster ports of schedulers; a name stands for all its addresses
 * @param failureTimeout the silence after which a member counts as dead
 * @param gridTls secures the traffic between schedulers and workers
 * @param insecure allows listening beyond loopback without TLS and tokens
 * @param traceEndpoint where spans go; without one, none is made
 */
public record NodeConfig(
        InetAddress bind,
        InetAddress advertise,
        int port,
        int clusterPort,
        int httpPort,
        List<HostAndPort> seeds,
        String clusterName,
        Duration failureTimeout,
        @Nullable GridTls gridTls,
        boolean insecure,
        @Nullable URI traceEndpoint) {

    /** On one host a death shows at once as a closed connection, and silence is only a busy machine. */
    public static final Duration LOCAL_FAILURE_TIMEOUT = Duration.ofSeconds(60);

    public NodeConfig {
        seeds = List.copyOf(seeds);
        if (advertise.isAnyLocalAddress()) {
            throw new SetupException("--advertise must be an address that the other servers can reach, not "
                    + advertise.getHostAddress());
        }
    }

    /** Free ports on loopback. */
    public static NodeConfig local(List<HostAndPort> seeds, String clusterName, @Nullable GridTls gridTls) {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        return new NodeConfig(
                loopback, loopback, 0, 0, 0, seeds, clusterName, LOCAL_FAILURE_TIMEOUT, gridTls, false, null);
    }

    public NodeConfig withPorts(int grpc, int cluster, int http) {
        return new NodeConfig(
                bind,
                advertise,
                grpc,
                cluster,
                http,
                seeds,
                clusterName,
                failureTimeout,
                gridTls,
                insecure,
                traceEndpoint);
    }

    public NodeConfig withTracesTo(URI endpoint) {
        return new NodeConfig(
                bind,
                advertise,
                port,
                clusterPort,
                httpPort,
                seeds,
                clusterName,
                failureTimeout,
                gridTls,
                insecure,
                endpoint);
    }

    /** What to advertise when nothing was said: the bind address, or for the wildcard that of the host's name. */
    public static InetAddress defaultAdvertise(InetAddress bind) {
        try {
            return bind.isAnyLocalAddress() ? InetAddress.getLocalHost() : bind;
        } catch (UnknownHostException e) {
            throw new SetupException("this host's name has no address: give one with --advertise", e);
        }
    }

    /** The cluster port is never opened on every interface. */
    InetAddress clusterBind() {
        return bind.isAnyLocalAddress() ? advertise : bind;
    }

    /** Refuses to go beyond loopback while any of these security flags is missing. */
    public void requireSecured(List<String> missingFlags) {
        if (!bind.isLoopbackAddress() && !insecure && !missingFlags.isEmpty()) {
            throw new SetupException("refusing to listen on " + bind.getHostAddress() + ", beyond loopback, without "
                    + String.join("; ", missingFlags) + ". Give them, or --insecure on a network that you trust");
        }
    }
}
