package io.xvagrid.worker;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Digests;
import io.xvagrid.engine.Plan;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans by content hash. Each is decoded once, by the first task that needs it. Thread-safe. */
final class PlanCache {
    private final Function<ByteString, Plan> decoder;

    /** A decoded plan's size is unknown, so the collector may take idle ones when the heap runs short. */
    private final Cache<String, Supplier<Plan>> plans = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(256)
            .expireAfterAccess(Duration.ofMinutes(2))
            .softValues()
            .build();

    PlanCache(Function<ByteString, Plan> decoder) {
        this.decoder = decoder;
    }

    @Nullable
    Supplier<Plan> find(String hash) {
        return plans.getIfPresent(hash);
    }

    Supplier<Plan> add(String hash, ByteString encoded) {
        if (!Digests.sha256(encoded).equals(hash)) {
            return () -> {
                throw new IllegalStateException("plan " + hash + " arrived damaged");
            };
        }
        return plans.asMap().computeIfAbsent(hash, key -> Suppliers.memoize(() -> decoder.apply(encoded)));
    }
}
