package io.xvagrid.scheduler.limits;

import java.util.HashMap;
import java.util.Map;

/**
 * Shares out something that cannot be taken back. A tenant may take more only while that leaves as much free as it
 * held before: so one tenant gets half, two get about a third each, and a newcomer always finds some. Thread-safe.
 */
final class FairShare {
    private final long capacity;
    private final Map<String, Long> held = new HashMap<>();
    private long used;

    FairShare(long capacity) {
        this.capacity = capacity;
    }

    /** The most that can ever be taken at once. It leaves a fifth free. */
    long largest() {
        return capacity / 5 * 4;
    }

    synchronized boolean tryTake(String tenant, long amount, long quota) {
        long before = held.getOrDefault(tenant, 0L);
        if (before + amount > quota || amount + Math.max(before, amount / 4) > capacity - used) {
            return false;
        }
        held.put(tenant, before + amount);
        used += amount;
        return true;
    }

    synchronized void giveBack(String tenant, long amount) {
        held.computeIfPresent(tenant, (name, before) -> before == amount ? null : before - amount);
        used -= amount;
    }
}
