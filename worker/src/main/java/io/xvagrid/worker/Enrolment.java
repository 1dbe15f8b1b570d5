package io.xvagrid.worker;

import io.xvagrid.cluster.ClusterMember;
import io.xvagrid.cluster.NodeConfig;
import io.xvagrid.cluster.Peer;
import io.xvagrid.cluster.Periodic;
import io.xvagrid.cluster.Seeds;
import io.xvagrid.cluster.SetupException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a worker in its schedulers' cluster. Workers that are left without a scheduler would stay a cluster of their
 * own, so each leaves it, waits for a scheduler to listen and joins afresh.
 */
final class Enrolment implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Enrolment.class);

    private final NodeConfig node;
    private final Peer self;
    private final Periodic checks = new Periodic("enrolment", Duration.ofMillis(500), this::check);
    private volatile @Nullable ClusterMember member;
    private volatile boolean closed;
    private String lastReport = "";

    Enrolment(NodeConfig node, Peer self) {
        this.node = node;
        this.self = self;
    }

    void start() {
        checks.start();
    }

    boolean hasScheduler() {
        ClusterMember current = member;
        return current != null && !current.schedulers().isEmpty();
    }

    private void check() {
        if (hasScheduler()) {
            report("In the cluster " + node.clusterName());
            return;
        }
        leave();
        if (!new Seeds(node.seeds()).anyListening()) {
            report("Waiting for a scheduler to listen at " + node.seeds());
            return;
        }
        try {
            member = ClusterMember.join(node, self);
            if (closed) {
                leave();
            } else if (!hasScheduler()) {
                report("No scheduler of the cluster " + node.clusterName() + " answers at " + node.seeds()
                        + " yet. --join takes a scheduler's --cluster-port, and --cluster-name must agree");
            }
        } catch (SetupException e) {
            report("Trying again: " + e.getMessage());
        }
    }

    private void report(String news) {
        if (!news.equals(lastReport)) {
            log.info("{}", news);
            lastReport = news;
        }
    }

    private synchronized void leave() {
        ClusterMember current = member;
        member = null;
        if (current != null) {
            current.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        checks.close();
        leave();
    }
}
