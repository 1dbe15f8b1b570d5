package io.xvagrid.cluster;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.topic.ITopic;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This process's place in the Hazelcast cluster: schedulers are data members, workers lite members. The cluster has
 * neither TLS nor authentication, so nothing but addresses and job ids ever enters it. Thread-safe.
 */
public final class ClusterMember implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(ClusterMember.class);
    private static final String CHANGED_JOBS = "changed-jobs";

    private final HazelcastInstance hazelcast;
    private final Periodic seedLookup;

    private ClusterMember(HazelcastInstance hazelcast, Config config, Seeds seeds) {
        this.hazelcast = hazelcast;
        // Hazelcast reads the list anew whenever it looks for another half of its cluster.
        this.seedLookup = new Periodic(
                "seed-lookup",
                Duration.ofSeconds(2),
                () -> config.getNetworkConfig().getJoin().setTcpIpConfig(MemberConfig.seedList(seeds.addresses())));
        seedLookup.start();
    }

    /** Joins the seeds' cluster, or starts one if none of them answers. */
    public static ClusterMember join(NodeConfig node, Peer self) {
        Seeds seeds = new Seeds(node.seeds());
        Config config = MemberConfig.of(node, self.isWorker(), self.attributes(), seeds.addresses());
        try {
            return new ClusterMember(Hazelcast.newHazelcastInstance(config), config, seeds);
        } catch (HazelcastException | IllegalStateException e) {
            throw new SetupException(
                    "cannot join the cluster from --cluster-port " + node.clusterPort() + " on "
                            + node.clusterBind().getHostAddress() + ": "
                            + Throwables.getRootCause(e).getMessage(),
                    e);
        }
    }

    /** The cluster port, for others to join. */
    public HostAndPort address() {
        var address = hazelcast.getCluster().getLocalMember().getAddress();
        return HostAndPort.fromParts(address.getHost(), address.getPort());
    }

    /** All members, this one included; none once it has stopped. */
    public List<Peer> peers() {
        try {
            return hazelcast.getCluster().getMembers().stream().map(Peer::of).toList();
        } catch (HazelcastInstanceNotActiveException e) {
            return List.of();
        }
    }

    public List<Peer> schedulers() {
        return peers().stream().filter(peer -> !peer.isWorker()).toList();
    }

    /** False once Hazelcast has given up, as it does when it runs out of memory or cannot rejoin. */
    public boolean isRunning() {
        return hazelcast.getLifecycleService().isRunning();
    }

    /** Whether this member owns the key's partition. */
    public boolean owns(String key) {
        Member owner = hazelcast.getPartitionService().getPartition(key).getOwner();
        return owner != null && owner.localMember();
    }

    /** Calls the listener, which must not block, whenever a member comes or goes. */
    public void onMembershipChange(Runnable listener) {
        hazelcast.getCluster().addMembershipListener(new MembershipListener() {
            @Override
            public void memberAdded(MembershipEvent event) {
                listener.run();
            }

            @Override
            public void memberRemoved(MembershipEvent event) {
                listener.run();
            }
        });
    }

    /** Tells the other schedulers to read a job again. Delivery is not guaranteed. */
    public void announce(String jobId) {
        try {
            changedJobs().publishAsync(jobId).whenComplete((ignored, error) -> {
                if (error != null) {
                    log.debug("A change of job {} was not announced", jobId, error);
                }
            });
        } catch (HazelcastInstanceNotActiveException | HazelcastException e) {
            log.debug("A change of job {} was not announced", jobId, e);
        }
    }

    /** Calls the listener, which must not block, with each job id that another scheduler announces. */
    public void onAnnouncement(Consumer<String> listener) {
        changedJobs().addMessageListener(message -> {
            Member sender = message.getPublishingMember();
            if (sender == null || !sender.localMember()) {
                listener.accept(message.getMessageObject());
            }
        });
    }

    private ITopic<String> changedJobs() {
        return hazelcast.getTopic(CHANGED_JOBS);
    }

    /** Leaves at once: the cluster holds no data to hand over, and the others see the connections close. */
    @Override
    public void close() {
        seedLookup.close();
        hazelcast.getLifecycleService().terminate();
    }
}
