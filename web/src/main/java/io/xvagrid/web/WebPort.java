package io.xvagrid.web;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.xvagrid.cluster.Identity;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.SetupException;
import io.xvagrid.scheduler.Scheduler;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.web.api.HttpJobs;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.http.SiteCheck;
import java.time.Duration;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening HTTP server with the API and the console. It stops with its scheduler. */
public final class WebPort {
    private static final Logger log = LoggerFactory.getLogger(WebPort.class);
    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final Duration LAST_CALLS = Duration.ofSeconds(3);

    /** An idle connection with TLS takes some tens of kB, so together they stay within an eighth of the heap. */
    private static final long HEAP_PER_CONNECTION = 512 << 10;

    private static final int MOST_CONNECTIONS = 10_000;

    private final JobApi api;
    private final Server server;
    private final String url;

    public static WebPort open(Scheduler scheduler, WebConfig config) {
        return scheduler.alsoServe(api -> new WebPort(api, config), WebPort::close);
    }

    private WebPort(JobApi api, WebConfig config) {
        this.api = api;
        NodeConfig node = config.scheduler().node();
        Identity tls = config.scheduler().tls();
        QueuedThreadPool threads = new QueuedThreadPool(64, 4);
        threads.setName("web");
        threads.setDaemon(true);
        server = new Server(threads);
        ServerConnector connector = connector(server, tls);
        connector.setHost(node.bind().getHostAddress());
        connector.setPort(config.port());
        server.addConnector(connector);
        long connections = Math.min(MOST_CONNECTIONS, Runtime.getRuntime().maxMemory() / HEAP_PER_CONNECTION);
        server.addBean(new NetworkConnectionLimit((int) connections, connector));
        SiteCheck sites = new SiteCheck(config.hosts(), config.takesAnyHost());
        server.setHandler(new GracefulHandler(new Router(sites, new HttpJobs(api, sites))));
        server.setErrorHandler(Errors::ofServer);
        server.setStopTimeout(LAST_CALLS.toMillis());
        try {
            server.start();
        } catch (Exception e) {
            stop();
            throw new SetupException(
                    "cannot listen on --web-port " + config.port() + " of "
                            + node.bind().getHostAddress() + ": "
                            + Throwables.getRootCause(e).getMessage(),
                    e);
        }
        url = (tls == null ? "http://" : "https://")
                + HostAndPort.fromParts(node.advertise().getHostAddress(), connector.getLocalPort()) + "/";
        log.info("The console and the HTTP API are at {}", url);
    }

    /** The console's address. */
    public String url() {
        return url;
    }

    private static ServerConnector connector(Server server, @Nullable Identity tls) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // A JWT with many claims is larger than the usual 8 kB.
        http.setRequestHeaderSize(16 << 10);
        SslContextFactory.Server secure = null;
        if (tls != null) {
            secure = new SslContextFactory.Server();
            secure.setSslContext(tls.sslContext());
            // A proxy passes on a Host that the certificate need not have. SiteCheck judges it.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        HttpConnectionFactory connections = new HttpConnectionFactory(http);
        ServerConnector connector =
                new ServerConnector(server, 1, 1, AbstractConnectionFactory.getFactories(secure, connections));
        connector.setIdleTimeout(IDLE.toMillis());
        return connector;
    }

    private void close() {
        api.watches().endAll();
        stop();
    }

    private void stop() {
        try {
            server.stop();
        } catch (Exception e) {
            log.debug("Some calls over HTTP were cut off", e);
        }
    }
}
