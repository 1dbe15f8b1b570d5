package io.xvagrid.scheduler.run;

import com.google.common.collect.TreeMultiset;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.store.Submission;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Shares the scheduler's memory between the tenants' jobs; the rest wait in the store. Thread-safe.
 *
 * <ul>
 *   <li>Free memory goes to the tenant that holds least. Priorities count within a tenant only.
 *   <li>A tenant may use more than an equal share while nobody else wants it. When another does, jobs are paused.
 *   <li>Jobs that are too large for an equal share take turns.
 *   <li>Planning a large request counts as wanting memory, and may also pause its own tenant's jobs.
 *   <li>A batch leaves a quarter for jobs that must not wait behind it: short ones, and those that outrank all of their
 *       tenant's running jobs.
 * </ul>
 */
public final class Admission {
    /** How long a large job waits before others are paused for it, and then runs before it can be paused itself. */
    static final Duration TURN = Duration.ofSeconds(30);

    static final double SHORT_SECONDS = 5;

    private static final long NO_CEILING = Long.MAX_VALUE;

    /** The jobs to start, which now hold their memory, and the ids of those to pause. */
    record Decision(List<Submission> start, List<String> pause) {}

    /** A job with {@code ownTurn} is not paused before it has had that turn, if its tenant would be left with none. */
    private record Running(Submission job, Instant since, boolean ownTurn) {}

    private static final class Tenant {
        final Map<String, Running> running = new HashMap<>();
        final TreeMultiset<Integer> priorities = TreeMultiset.create();
        final Queue<Submission> waiting = new ArrayDeque<>();
        long bytes;
        long lastStart;

        /** Memory that is being freed for it. */
        long promisedBytes;
        /** The most that all running jobs may hold while its requests are planned. */
        long ceilingBytes = NO_CEILING;

        @Nullable
        Instant waitingSince;
    }

    private final Limits limits;
    private final long budgetBytes;
    private final Map<String, Tenant> tenants = new HashMap<>();
    private final Map<String, Tenant> owners = new HashMap<>();
    private final Set<String> turnedAway = new HashSet<>();
    private final Set<String> pausing = new HashSet<>();
    private final Set<String> pausedBefore = new HashSet<>();
    private volatile long usedBytes;
    private long starts;

    public Admission(Limits limits) {
        this.limits = limits;
        budgetBytes = limits.jobMemoryBytes();
    }

    public long usedBytes() {
        return usedBytes;
    }

    /** For a new job. It may pass those that wait only within its tenant's share. */
    synchronized boolean admit(Submission job, Instant now) {
        Tenant tenant = tenantOf(job);
        boolean othersWait = tenants.values().stream().anyMatch(other -> other != tenant && other.waitingSince != null);
        if (fits(job) && (!othersWait || tenant.bytes + job.memoryBytes() <= share(tenant))) {
            start(job, now);
            return true;
        }
        turnAway(job, now);
        return false;
    }

    /**
     * Takes what planning needs, which holds until the next call.
     *
     * @param ceilings by tenant, the most that all running jobs may hold while its requests are planned
     * @return the ids of the jobs to pause for that: the tenant's own, and those beyond another tenant's share
     */
    synchronized List<String> makeRoomForPlanning(
            Map<String, Long> ceilings, Instant now, Predicate<String> hasProgressed) {
        tenants.values().forEach(tenant -> tenant.ceilingBytes = NO_CEILING);
        ceilings.forEach((name, bytes) -> tenant(name).ceilingBytes = bytes);
        List<String> chosen = new ArrayList<>();
        ceilings.forEach((name, bytes) -> {
            Tenant planning = tenant(name);
            Map<Tenant, Long> kept = keptBytes();
            long share = share(planning);
            long missing = sum(kept) - bytes;
            for (Running running : leastDeserving()) {
                Tenant tenant = tenantOf(running.job());
                long held = kept.getOrDefault(tenant, 0L);
                if (missing > 0
                        && (tenant == planning || held > share)
                        && !isInTurn(running, held, now, hasProgressed)) {
                    chosen.add(running.job().id());
                    kept.put(tenant, held - running.job().memoryBytes());
                    missing -= running.job().memoryBytes();
                }
            }
            pausing.addAll(chosen);
        });
        pausedBefore.addAll(chosen);
        return chosen;
    }

    /**
     * Decides for all the jobs that this scheduler could take up.
     *
     * @param waiting by falling priority, then oldest first
     * @param hasProgressed whether a running job has merged a task, so that its turn was of use
     */
    synchronized Decision decide(List<Submission> waiting, Instant now, Predicate<String> hasProgressed) {
        turnedAway.clear();
        waiting.stream()
                .filter(job -> !owners.containsKey(job.id()) && !isTooLarge(job))
                .forEach(job -> tenantOf(job).waiting.add(job));
        Queue<Tenant> inTurn = new PriorityQueue<>(
                Comparator.<Tenant>comparingLong(tenant -> tenant.bytes).thenComparingLong(tenant -> tenant.lastStart));
        for (Tenant tenant : tenants.values()) {
            tenant.promisedBytes = 0;
            if (tenant.waiting.isEmpty()) {
                tenant.waitingSince = null;
            } else {
                inTurn.add(tenant);
            }
        }
        Decision decision = new Decision(new ArrayList<>(), new ArrayList<>());
        for (Tenant tenant = inTurn.poll(); tenant != null; tenant = inTurn.poll()) {
            Submission job = tenant.waiting.remove();
            if (tenant.promisedBytes == 0 && fits(job) && leavesRoomForPlanning(job, now)) {
                start(job, now);
                decision.start().add(job);
            } else {
                turnAway(job, now);
                if (tenant.promisedBytes == 0 && isOwed(job, now)) {
                    tenant.promisedBytes = job.memoryBytes();
                    decision.pause().addAll(makeRoom(tenant, now, hasProgressed));
                }
            }
            if (!tenant.waiting.isEmpty()) {
                inTurn.add(tenant);
            }
        }
        pausedBefore.removeIf(id -> !turnedAway.contains(id) && !owners.containsKey(id));
        return decision;
    }

    /** Returns whether any job waits for the memory. */
    synchronized boolean release(String jobId) {
        Tenant tenant = owners.remove(jobId);
        Running ended = tenant == null ? null : tenant.running.remove(jobId);
        if (tenant != null && ended != null) {
            tenant.priorities.remove(ended.job().priority());
            tenant.bytes -= ended.job().memoryBytes();
            usedBytes = sumOfBytes();
        }
        return pausing.remove(jobId) || !turnedAway.isEmpty();
    }

    /** A job that was chosen to be paused has not begun yet. */
    synchronized void spare(String jobId) {
        pausing.remove(jobId);
    }

    synchronized boolean hasTurnedAway(String jobId) {
        return turnedAway.contains(jobId);
    }

    /** As is a job that a scheduler with more memory accepted. */
    boolean isTooLarge(Submission job) {
        return job.memoryBytes() / Limits.MB > limits.jobMemoryMb();
    }

    private boolean fits(Submission job) {
        Tenant tenant = tenantOf(job);
        long taken = usedBytes + sumOfPromises() - tenant.promisedBytes;
        return taken == 0 || (taken + job.memoryBytes() <= budgetBytes && mayHold(job));
    }

    /** Another tenant's planning never keeps a job from its share, nor from its turn. */
    private boolean leavesRoomForPlanning(Submission job, Instant now) {
        Tenant tenant = tenantOf(job);
        long total = usedBytes + job.memoryBytes();
        return isDueTurn(tenant, now)
                || tenants.values().stream()
                        .filter(planning -> total > planning.ceilingBytes)
                        .allMatch(planning -> planning != tenant && tenant.bytes + job.memoryBytes() <= share(tenant));
    }

    /** Whether the job's own tenant has room for it, whatever the others hold. */
    private boolean mayHold(Submission job) {
        Tenant tenant = tenantOf(job);
        if (tenant.running.isEmpty()) {
            return true;
        }
        long held = tenant.bytes + job.memoryBytes();
        long quota = limits.memoryBytesOf(job.tenant());
        if (job.estimatedSeconds() <= SHORT_SECONDS
                || job.priority() > tenant.priorities.elementSet().last()) {
            return held <= quota;
        }
        return held <= quota / 4 * 3
                && (usedBytes + job.memoryBytes() <= budgetBytes / 4 * 3 || held <= share(tenant) / 4 * 3);
    }

    private boolean isOwed(Submission job, Instant now) {
        Tenant tenant = tenantOf(job);
        return isDueTurn(tenant, now) || (tenant.bytes + job.memoryBytes() <= share(tenant) && mayHold(job));
    }

    private static boolean isDueTurn(Tenant tenant, Instant now) {
        return tenant.running.isEmpty() && tenant.waitingSince != null && !now.isBefore(tenant.waitingSince.plus(TURN));
    }

    /** The jobs to pause so that every promise can be kept; none, if that cannot be done yet. */
    private List<String> makeRoom(Tenant owed, Instant now, Predicate<String> hasProgressed) {
        long share = share(owed);
        boolean dueTurn = isDueTurn(owed, now);
        Map<Tenant, Long> kept = keptBytes();
        // A job that takes the whole budget may be over it by less than a megabyte.
        long missing = Math.min(sum(kept) + sumOfPromises() - budgetBytes, sum(kept));
        List<String> chosen = new ArrayList<>();
        for (Running running : leastDeserving()) {
            String id = running.job().id();
            Tenant tenant = tenantOf(running.job());
            long held = kept.getOrDefault(tenant, 0L);
            boolean mayPause = (held > share && !isInTurn(running, held, now, hasProgressed))
                    || (dueTurn && hadTurn(running, held, now, hasProgressed));
            if (missing > 0 && tenant != owed && mayPause) {
                chosen.add(id);
                kept.merge(tenant, -running.job().memoryBytes(), Long::sum);
                missing -= running.job().memoryBytes();
            }
        }
        if (missing > 0) {
            return List.of();
        }
        pausing.addAll(chosen);
        pausedBefore.addAll(chosen);
        return chosen;
    }

    /** Only a tenant's last job must have got somewhere: those behind it may never get a slot. */
    private static boolean hadTurn(Running running, long tenantBytes, Instant now, Predicate<String> hasProgressed) {
        return !now.isBefore(running.since().plus(TURN))
                && (!isLast(running, tenantBytes)
                        || hasProgressed.test(running.job().id()));
    }

    private static boolean isInTurn(Running running, long tenantBytes, Instant now, Predicate<String> hasProgressed) {
        return running.ownTurn() && isLast(running, tenantBytes) && !hadTurn(running, tenantBytes, now, hasProgressed);
    }

    private static boolean isLast(Running running, long tenantBytes) {
        return tenantBytes == running.job().memoryBytes();
    }

    /** What each tenant will hold once the jobs that are being paused have gone. */
    private Map<Tenant, Long> keptBytes() {
        Map<Tenant, Long> kept = new HashMap<>();
        for (Tenant tenant : tenants.values()) {
            kept.put(
                    tenant,
                    tenant.running.values().stream()
                            .filter(running -> !pausing.contains(running.job().id()))
                            .mapToLong(running -> running.job().memoryBytes())
                            .sum());
        }
        return kept;
    }

    private static long sum(Map<Tenant, Long> bytes) {
        return bytes.values().stream().mapToLong(each -> each).sum();
    }

    /** The running jobs: of whoever holds most, the lowest priority and then the newest first. */
    private List<Running> leastDeserving() {
        return tenants.values().stream()
                .sorted(Comparator.comparingLong(tenant -> -tenant.bytes))
                .flatMap(tenant -> tenant.running.values().stream()
                        .sorted(Comparator.<Running>comparingInt(
                                        running -> running.job().priority())
                                .thenComparing(running -> running.job().id(), Comparator.reverseOrder())))
                .filter(running -> !pausing.contains(running.job().id()))
                .toList();
    }

    /** An equal part for each tenant that has work here, this one included. */
    private long share(Tenant tenant) {
        return budgetBytes
                / tenants.values().stream()
                        .filter(other -> other == tenant
                                || !other.running.isEmpty()
                                || !other.waiting.isEmpty()
                                || other.ceilingBytes != NO_CEILING
                                || other.waitingSince != null)
                        .count();
    }

    private void start(Submission job, Instant now) {
        Tenant tenant = tenantOf(job);
        boolean ownTurn = isDueTurn(tenant, now) || pausedBefore.contains(job.id());
        tenant.running.put(job.id(), new Running(job, now, ownTurn));
        tenant.priorities.add(job.priority());
        tenant.bytes += job.memoryBytes();
        tenant.lastStart = ++starts;
        tenant.waitingSince = null;
        owners.put(job.id(), tenant);
        usedBytes = sumOfBytes();
    }

    private void turnAway(Submission job, Instant now) {
        Tenant tenant = tenantOf(job);
        turnedAway.add(job.id());
        if (tenant.waitingSince == null || !tenant.running.isEmpty()) {
            tenant.waitingSince = now;
        }
    }

    private long sumOfBytes() {
        return tenants.values().stream().mapToLong(tenant -> tenant.bytes).sum();
    }

    private long sumOfPromises() {
        return tenants.values().stream()
                .mapToLong(tenant -> tenant.promisedBytes)
                .sum();
    }

    private Tenant tenantOf(Submission job) {
        return tenant(job.tenant());
    }

    private Tenant tenant(String name) {
        return tenants.computeIfAbsent(name, unknown -> new Tenant());
    }
}
