package io.xvagrid.cluster;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.core.MemberLeftException;
import com.hazelcast.spi.exception.TargetNotMemberException;
import com.hazelcast.topic.ITopic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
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

    private final NodeConfig node;
    private final Peer self;
    private final Seeds seeds;
    private final Periodic upkeep = new Periodic("cluster-upkeep", Duration.ofSeconds(2), this::keepUp);
    private final List<Consumer<HazelcastInstance>> subscriptions = new CopyOnWriteArrayList<>();
    private volatile HazelcastInstance hazelcast;
    private volatile boolean closed;

    private ClusterMember(NodeConfig node, Peer self) {
        this.node = node;
        this.self = self;
        this.seeds = new Seeds(node.seeds());
        this.hazelcast = start(node, self, seeds.addresses());
    }

    /** Joins the seeds' cluster, or starts one if none of them answers. */
    public static ClusterMember join(NodeConfig node, Peer self) {
        try {
            ClusterMember member = new ClusterMember(node, self);
            member.upkeep.start();
            return member;
        } catch (HazelcastException | IllegalStateException e) {
            throw new SetupException(
                    "cannot join the cluster from --cluster-port " + node.clusterPort() + " on "
                            + node.clusterBind().getHostAddress() + ": "
                            + Throwables.getRootCause(e).getMessage(),
                    e);
        }
    }

    /** Whether an error says no more than that a member, this one or another, has left. */
    public static boolean isDeparture(Throwable error) {
        return Throwables.getCausalChain(error).stream()
                .anyMatch(cause -> cause instanceof MemberLeftException
                        || cause instanceof TargetNotMemberException
                        || cause instanceof HazelcastInstanceNotActiveException
                        // A member that is stopping may find itself alone, and claim to lead those that have dropped
                        // it.
                        || (cause instanceof IllegalArgumentException
                                && String.valueOf(cause.getMessage())
                                        .endsWith("claims mastership but it is not a member!")));
    }

    private static HazelcastInstance start(NodeConfig node, Peer self, List<String> seeds) {
        try {
            return Hazelcast.newHazelcastInstance(MemberConfig.of(node, self.isWorker(), self.attributes(), seeds));
        } catch (IllegalStateException gaveUp) {
            if (self.isWorker() || seeds.isEmpty()) {
                throw gaveUp;
            }
            // A frozen seed neither refuses nor agrees, and must not keep the only sound scheduler from serving.
            log.warn(
                    "Starting alone: a seed among {} is silent, and will be merged with once it answers, or it has refused"
                            + " this member. One of another minor version of Hazelcast always refuses: stop the servers of the older release",
                    seeds);
            return start(node, self, List.of());
        }
    }

    private void keepUp() {
        List<String> addresses = seeds.addresses();
        if (isRunning()) {
            // Hazelcast reads the list anew whenever it looks for another half of its cluster.
            hazelcast.getConfig().getAdvancedNetworkConfig().getJoin().setTcpIpConfig(MemberConfig.seedList(addresses));
        } else if (!closed && !self.isWorker()) {
            log.warn("Hazelcast has stopped, as it does when the healing of a split fails; joining again");
            hazelcast = start(node, self, addresses);
            subscriptions.forEach(subscription -> subscription.accept(hazelcast));
            if (closed) {
                hazelcast.getLifecycleService().terminate();
            }
        }
    }

    private void subscribe(Consumer<HazelcastInstance> subscription) {
        subscriptions.add(subscription);
        subscription.accept(hazelcast);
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

    /** False while Hazelcast has given up, as it does when it runs out of memory or cannot rejoin. */
    public boolean isRunning() {
        return hazelcast.getLifecycleService().isRunning();
    }

    /** Whether this member owns the key's partition. */
    public boolean owns(String key) {
        try {
            Member owner = hazelcast.getPartitionService().getPartition(key).getOwner();
            return owner != null && owner.localMember();
        } catch (HazelcastInstanceNotActiveException | HazelcastException e) {
            return false;
        }
    }

    /** Calls the listener, which must not block, whenever a member comes or goes. */
    public void onMembershipChange(Runnable listener) {
        subscribe(instance -> instance.getCluster().addMembershipListener(new MembershipListener() {
            @Override
            public void memberAdded(MembershipEvent event) {
                listener.run();
            }

            @Override
            public void memberRemoved(MembershipEvent event) {
                listener.run();
            }
        }));
    }

    /** Tells the other schedulers to read a job again. Delivery is not guaranteed. */
    public void announce(String jobId) {
        try {
            changedJobs(hazelcast).publishAsync(jobId).whenComplete((ignored, error) -> {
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
        subscribe(instance -> changedJobs(instance).addMessageListener(message -> {
            Member sender = message.getPublishingMember();
            if (sender == null || !sender.localMember()) {
                listener.accept(message.getMessageObject());
            }
        }));
    }

    private static ITopic<String> changedJobs(HazelcastInstance instance) {
        return instance.getTopic(CHANGED_JOBS);
    }

    /** Leaves at once: the cluster holds no data to hand over, and the others see the connections close. */
    @Override
    public void close() {
        closed = true;
        upkeep.close();
        hazelcast.getLifecycleService().terminate();
    }
}
