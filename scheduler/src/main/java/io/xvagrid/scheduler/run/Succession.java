package io.xvagrid.scheduler.run;

import io.xvagrid.scheduler.store.StoredJob;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides which jobs this scheduler should claim. A job stays with a living owner; an orphan goes to the owner of its
 * Hazelcast partition. A wrong decision only wastes work, since the store fences the loser. Not thread-safe.
 */
final class Succession {
    /** After this, any scheduler takes an orphan: the partition's owner may be full, or stopping. */
    static final Duration HEIR_GRACE = Duration.ofSeconds(3);

    /**
     * The halves of a split cluster each think the other dead. Whoever loses a job leaves it alone for this long,
     * doubled each time, so that one half gets to finish it.
     */
    static final Duration TRUCE = Duration.ofSeconds(15);

    private record Truce(Duration length, Instant end) {}

    private final String self;
    private final Predicate<String> ownsPartition;
    private final Map<String, Instant> orphanedSince = new HashMap<>();
    private final Map<String, Truce> truces = new HashMap<>();

    Succession(String self, Predicate<String> ownsPartition) {
        this.self = self;
        this.ownsPartition = ownsPartition;
    }

    /** Another scheduler has claimed a job that ran here. */
    void lost(String jobId, Instant now) {
        Truce before = truces.get(jobId);
        Duration length = before == null ? TRUCE : before.length().multipliedBy(2);
        truces.put(jobId, new Truce(length, now.plus(length)));
    }

    /** For an unfinished job that does not run here, given the ids of the schedulers in the cluster. */
    boolean shouldClaim(StoredJob job, Set<String> schedulers, Instant now) {
        String owner = job.owner();
        if (self.equals(owner)) {
            // A write took effect although the store's answer was lost.
            return true;
        }
        if (owner != null && schedulers.contains(owner)) {
            orphanedSince.remove(job.id());
            truces.remove(job.id());
            return false;
        }
        Truce truce = truces.get(job.id());
        if (owner != null && truce != null && now.isBefore(truce.end())) {
            return false;
        }
        Instant since = orphanedSince.computeIfAbsent(job.id(), id -> now);
        return schedulers.size() == 1 || !now.isBefore(since.plus(HEIR_GRACE)) || ownsPartition.test(job.id());
    }

    void forgetAllBut(Set<String> unfinished) {
        orphanedSince.keySet().retainAll(unfinished);
        truces.keySet().retainAll(unfinished);
    }
}
