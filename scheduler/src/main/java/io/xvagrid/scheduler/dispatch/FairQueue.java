package io.xvagrid.scheduler.dispatch;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose task gets a free slot: the tenant that holds the fewest slots, then its highest priority, then the
 * job that holds the fewest. A tie goes to whoever has waited longest, so a new job is next. Not thread-safe.
 */
final class FairQueue {
    /** What a tenant or a job has been given. */
    static final class Share {
        private int slots;
        private long lastTurn;
    }

    private static final Comparator<Share> NEEDIEST =
            Comparator.<Share>comparingInt(share -> share.slots).thenComparingLong(share -> share.lastTurn);

    private final Map<String, Share> tenants = new HashMap<>();
    private final Set<DispatchedJob> waiting = new LinkedHashSet<>();
    private final Comparator<DispatchedJob> order = Comparator.comparing(this::tenantOf, NEEDIEST)
            .thenComparingInt(job -> -job.priority)
            .thenComparing(job -> job.share, NEEDIEST);
    private long turn;

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void add(OpenTask task) {
        task.job.ready.addLast(task);
        waiting.add(task.job);
    }

    /** Ahead of the job's other tasks, since their merging may be waiting for it. */
    void addAgain(OpenTask task) {
        task.job.ready.addFirst(task);
        waiting.add(task.job);
    }

    void remove(DispatchedJob job) {
        job.ready.clear();
        waiting.remove(job);
    }

    /** Removes the most deserving of the tasks that suit. */
    @Nullable
    OpenTask take(Predicate<OpenTask> suits) {
        OpenTask best = null;
        for (DispatchedJob job : waiting) {
            if (best == null || order.compare(job, best.job) < 0) {
                best = job.ready.stream().filter(suits).findFirst().orElse(best);
            }
        }
        if (best != null) {
            best.job.ready.remove(best);
            if (best.job.ready.isEmpty()) {
                waiting.remove(best.job);
            }
        }
        return best;
    }

    void slotTaken(DispatchedJob job) {
        Share tenant = tenantOf(job);
        tenant.slots++;
        job.share.slots++;
        tenant.lastTurn = ++turn;
        job.share.lastTurn = turn;
    }

    void slotFreed(DispatchedJob job) {
        tenantOf(job).slots--;
        job.share.slots--;
    }

    private Share tenantOf(DispatchedJob job) {
        return tenants.computeIfAbsent(job.tenant, name -> new Share());
    }
}
