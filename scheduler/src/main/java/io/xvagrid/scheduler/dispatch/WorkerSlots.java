package io.xvagrid.scheduler.dispatch;

import java.util.LinkedHashMap;
import java.util.Map;

/** A worker as the dispatcher knows it. Guarded by the dispatcher's lock. */
final class WorkerSlots {
    final String name;
    final int slots;
    final WorkerLink link;
    final Map<Long, Attempt> attempts = new LinkedHashMap<>();
    boolean draining;

    WorkerSlots(String name, int slots, WorkerLink link) {
        this.name = name;
        this.slots = slots;
        this.link = link;
    }

    boolean hasFreeSlot() {
        return !draining && attempts.size() < slots;
    }

    boolean holdsSuspect() {
        return attempts.values().stream().anyMatch(attempt -> attempt.task().isSuspect());
    }
}
