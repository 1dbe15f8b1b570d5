package io.xvagrid.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.instance.BuildInfoProvider;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class ClusterMemberTest {
    @Test
    void aSchedulerWhoseHazelcastStopsJoinsAgainAndStillHearsTheOthers() {
        String name = UUID.randomUUID().toString();
        Queue<String> heard = new LinkedBlockingQueue<>();
        try (ClusterMember first = ClusterMember.join(NodeConfig.local(List.of(), name, null), scheduler("first"));
                ClusterMember second = ClusterMember.join(
                        NodeConfig.local(List.of(first.address()), name, null), scheduler("second"))) {
            second.onAnnouncement(heard::add);
            Hazelcast.getAllHazelcastInstances().stream()
                    .filter(instance ->
                            Peer.of(instance.getCluster().getLocalMember()).id().equals("second"))
                    .findAny()
                    .orElseThrow()
                    .getLifecycleService()
                    .terminate();
            await().atMost(Duration.ofMinutes(2)).until(() -> {
                first.announce("job");
                return heard.contains("job");
            });
            assertThat(second.schedulers()).map(Peer::id).containsExactly("first", "second");
        }
    }

    @Test
    void hazelcastHasTheMinorVersionOfTheLastRelease() {
        assertThat(BuildInfoProvider.getBuildInfo().getVersion())
                .as(
                        "two minor versions form no cluster: say so in CHANGELOG.md and under Upgrades in docs/operations.md")
                .startsWith("5.7.");
    }

    private static Peer scheduler(String id) {
        return new Peer(id, false, "", "store");
    }
}
