package io.xvagrid.scheduler.limits;

import java.util.Map;
import java.util.function.ToIntFunction;

/** The quota of every tenant. */
public record Quotas(Quota usual, Map<String, Quota> byTenant) {
    public Quotas {
        byTenant = Map.copyOf(byTenant);
    }

    public Quota of(String tenant) {
        return byTenant.getOrDefault(tenant, usual);
    }

    int largest(ToIntFunction<Quota> part) {
        return byTenant.values().stream().mapToInt(part).reduce(part.applyAsInt(usual), Math::max);
    }
}
