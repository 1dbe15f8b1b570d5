package io.xvagrid.cluster;

import com.hazelcast.cluster.Member;
import java.util.Map;
import java.util.Objects;

/**
 * What a member says of itself. The cluster does not authenticate it.
 *
 * @param id names one process, and unlike Hazelcast's own id survives the healing of a split
 * @param address its gRPC port, as HOST:PORT
 * @param store for a scheduler, the id of its job store; for a worker, empty
 */
public record Peer(String id, boolean isWorker, String address, String store) {
    Map<String, String> attributes() {
        return Map.of("xva.id", id, "xva.address", address, "xva.store", store);
    }

    static Peer of(Member member) {
        return new Peer(
                attribute(member, "xva.id"),
                member.isLiteMember(),
                attribute(member, "xva.address"),
                attribute(member, "xva.store"));
    }

    private static String attribute(Member member, String key) {
        return Objects.requireNonNullElse(member.getAttribute(key), "");
    }
}
