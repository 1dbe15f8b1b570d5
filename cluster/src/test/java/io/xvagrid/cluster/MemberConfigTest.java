package io.xvagrid.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.internal.serialization.SerializationService;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemberConfigTest {
    private final Config config =
            MemberConfig.of(NodeConfig.local(List.of(), "test", null), false, Map.of(), List.of());

    @Test
    void aMemberLooksNowhereButAtItsSeeds() {
        JoinConfig join = config.getAdvancedNetworkConfig().getJoin();
        assertThat(List.of(
                        join.isAutoDetectionEnabled(),
                        join.getMulticastConfig().isEnabled(),
                        join.getAwsConfig().isEnabled(),
                        join.getGcpConfig().isEnabled(),
                        join.getAzureConfig().isEnabled(),
                        join.getKubernetesConfig().isEnabled(),
                        join.getEurekaConfig().isEnabled()))
                .containsOnly(false);
        assertThat(config.getProperty("hazelcast.phone.home.enabled")).isEqualTo("false");
        assertThat(config.getAdvancedNetworkConfig().getEndpointConfigs().values())
                .singleElement()
                .satisfies(
                        port -> assertThat(port.getInterfaces().getInterfaces()).containsExactly("127.0.0.1"));
    }

    @Test
    void aMemberRunsNoForeignCodeAndDeserializesOnlyItsOwnErrors() {
        assertThat(config.getJetConfig().isEnabled()).isFalse();
        assertThat(config.getNamespacesConfig().isEnabled()).isFalse();
        SerializationService serialization = new DefaultSerializationServiceBuilder()
                .setConfig(config.getSerializationConfig())
                .build();
        assertThat(serialization.<String>toObject(serialization.toData("a job id")))
                .isEqualTo("a job id");
        assertThat(serialization.<Throwable>toObject(serialization.toData(new RetryableHazelcastException("again"))))
                .hasMessage("again");
        for (Object foreign : List.of(new AtomicInteger(1), new IllegalStateException(new ArithmeticException()))) {
            assertThatThrownBy(() -> serialization.toObject(serialization.toData(foreign)))
                    .hasStackTraceContaining("is not allowed");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", ":7401", "localhost:0", "localhost:port", "localhost:70000"})
    void aSeedNeedsAHostAndAPort(String seed) {
        assertThatThrownBy(() -> Seeds.parse(List.of(seed))).hasMessageContaining("expected HOST:PORT");
    }
}
