package io.xvagrid.cluster;

import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.config.TcpIpConfig;
import java.util.List;
import java.util.Map;

/** The one place where a Hazelcast configuration is built. Its defaults would probe the network and report usage. */
final class MemberConfig {
    /** Partitions only spread orphaned jobs over the schedulers, so a few are enough. */
    private static final int PARTITIONS = 23;

    private MemberConfig() {}

    static Config of(NodeConfig node, boolean lite, Map<String, String> attributes, List<String> seeds) {
        Config config = new Config().setClusterName(node.clusterName()).setLiteMember(lite);
        attributes.forEach(config.getMemberAttributeConfig()::setAttribute);
        config.setProperty("hazelcast.logging.type", "slf4j");
        config.setProperty("hazelcast.shutdownhook.enabled", "false");
        config.setProperty("hazelcast.partition.count", Integer.toString(PARTITIONS));
        listen(config, node);
        joinOnly(config, seeds);
        detectFailures(config, node.failureTimeout().toSeconds());
        runNoForeignCode(config);
        useFewThreads(config);
        return config;
    }

    static TcpIpConfig seedList(List<String> seeds) {
        return new TcpIpConfig().setEnabled(true).setConnectionTimeoutSeconds(2).setMembers(seeds);
    }

    private static void listen(Config config, NodeConfig node) {
        String address = node.clusterBind().getHostAddress();
        config.setProperty("hazelcast.socket.bind.any", "false");
        config.setProperty("hazelcast.local.localAddress", address);
        // A port for members alone admits no Hazelcast client. The default, which tells protocols apart, also spins on
        // a peer that accepts a connection and stays silent, as a frozen one does, and starves every other connection.
        ServerSocketEndpointConfig network =
                new ServerSocketEndpointConfig().setPort(node.clusterPort()).setPortAutoIncrement(false);
        network.getInterfaces().setEnabled(true).addInterface(address);
        config.getAdvancedNetworkConfig().setEnabled(true).setMemberEndpointConfig(network);
        if (!node.advertise().equals(node.clusterBind())) {
            network.setPublicAddress(node.advertise().getHostAddress());
        }
    }

    private static void joinOnly(Config config, List<String> seeds) {
        config.setProperty("hazelcast.phone.home.enabled", "false");
        config.setProperty("hazelcast.discovery.enabled", "false");
        config.setProperty("hazelcast.wait.seconds.before.join", "0");
        config.setProperty("hazelcast.max.join.seconds", "15");
        JoinConfig join = config.getAdvancedNetworkConfig().getJoin();
        // The plain network settings are not in use, but are left with nothing to probe either.
        config.getNetworkConfig().setJoin(join);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getMulticastConfig().setEnabled(false);
        join.getAwsConfig().setEnabled(false);
        join.getGcpConfig().setEnabled(false);
        join.getAzureConfig().setEnabled(false);
        join.getKubernetesConfig().setEnabled(false);
        join.getEurekaConfig().setEnabled(false);
        join.setTcpIpConfig(seedList(seeds));
    }

    private static void detectFailures(Config config, long timeoutSeconds) {
        String timeout = Long.toString(timeoutSeconds);
        // Fixed, so that members with different timeouts, as in a rolling change, still hear each other in time.
        config.setProperty("hazelcast.heartbeat.interval.seconds", "1");
        config.setProperty("hazelcast.max.no.heartbeat.seconds", timeout);
        config.setProperty("hazelcast.mastership.claim.timeout.seconds", timeout);
        config.setProperty("hazelcast.socket.connect.timeout.seconds", "3");
        config.setProperty("hazelcast.member.list.publish.interval.seconds", "10");
        // The halves of a split would otherwise look for each other after five minutes.
        config.setProperty("hazelcast.merge.first.run.delay.seconds", "3");
        config.setProperty("hazelcast.merge.next.run.delay.seconds", "3");
        config.setProperty("hazelcast.graceful.shutdown.max.wait", "10");
    }

    private static void runNoForeignCode(Config config) {
        config.getJetConfig().setEnabled(false).setResourceUploadEnabled(false);
        config.getManagementCenterConfig().setScriptingEnabled(false).setConsoleEnabled(false);
        config.getManagementCenterConfig().setDataAccessEnabled(false);
        config.getSerializationConfig().setJavaSerializationFilterConfig(onlyOwnProtocol());
    }

    /**
     * Members Java-serialize their exceptions and one enum, and without those a join stalls and a split never heals.
     * Every other class is refused.
     */
    private static JavaSerializationFilterConfig onlyOwnProtocol() {
        JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig().setDefaultsDisabled(true);
        filter.getWhitelist()
                .addPackages("com.hazelcast.spi.exception")
                .addClasses(
                        "com.hazelcast.cluster.ClusterState",
                        "com.hazelcast.core.HazelcastException",
                        "com.hazelcast.core.HazelcastInstanceNotActiveException",
                        "com.hazelcast.core.MemberLeftException",
                        "com.hazelcast.core.OperationTimeoutException",
                        "com.hazelcast.internal.cluster.impl.ClusterTopologyChangedException",
                        "com.hazelcast.internal.cluster.impl.MasterNodeChangedException",
                        "com.hazelcast.internal.partition.PartitionStateVersionMismatchException",
                        "com.hazelcast.partition.NoDataMemberInClusterException",
                        "com.hazelcast.transaction.TransactionException",
                        "java.lang.Enum",
                        "java.lang.Exception",
                        "java.lang.IllegalArgumentException",
                        "java.lang.IllegalStateException",
                        "java.lang.RuntimeException",
                        "java.lang.StackTraceElement",
                        "[Ljava.lang.StackTraceElement;",
                        "java.lang.Throwable",
                        "java.util.Collections$EmptyList",
                        "java.util.concurrent.ExecutionException");
        return filter;
    }

    private static void useFewThreads(Config config) {
        config.getMetricsConfig().setEnabled(false);
        config.setProperty("hazelcast.health.monitoring.level", "OFF");
        config.setProperty("hazelcast.slow.operation.detector.enabled", "false");
        config.setProperty("hazelcast.operation.thread.count", "2");
        config.setProperty("hazelcast.operation.generic.thread.count", "2");
        config.setProperty("hazelcast.io.thread.count", "1");
        config.setProperty("hazelcast.event.thread.count", "1");
    }
}
