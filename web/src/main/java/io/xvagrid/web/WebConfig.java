package io.xvagrid.web;

import io.xvagrid.cluster.SetupException;
import io.xvagrid.scheduler.SchedulerConfig;
import java.util.List;

/**
 * How the web port is set up. Its address, TLS and tokens are the scheduler's, which go beyond loopback only secured.
 *
 * @param port 0 for any free one
 * @param hosts the names by which browsers reach it, besides localhost and IP addresses
 */
public record WebConfig(SchedulerConfig scheduler, int port, List<String> hosts) {
    public WebConfig {
        hosts = List.copyOf(hosts);
        for (String host : hosts) {
            if (!host.matches("[A-Za-z0-9_.-]+")) {
                throw new SetupException("--web-host is '" + host
                        + "'; expected a name such as xva.example.com, with no scheme or port");
            }
        }
    }

    /** A site that points its own name at this port has no token, so only tokens make every name safe. */
    boolean takesAnyHost() {
        return hosts.isEmpty()
                && !scheduler.access().isOpen()
                && !scheduler.node().bind().isLoopbackAddress();
    }
}
