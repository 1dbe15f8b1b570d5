package io.xvagrid.scheduler.limits;

import static io.xvagrid.scheduler.limits.Limits.MB;

import com.google.common.util.concurrent.Uninterruptibles;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Keeps the reading and planning of jobs within their memory, and lets tenants take turns at it. Thread-safe.
 *
 * <p>Work starts with a guess at its cost, and is charged as it goes. It never waits while it holds memory: if it
 * outgrows what is free, it is dropped and queues again for twice as much. Small work has a reserve of its own, so that
 * a what-if does not wait for a book. Work that running jobs leave no room for asks for it through {@link #ceilings}.
 */
public final class PlanningGate {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Limits limits;
    private final Duration patience;
    private final LongSupplier runningBytes;
    private final long limitBytes;
    private final long smallBytes;

    /** For running jobs and planning together. Even a full scheduler has three eighths of the limit for planning. */
    private final long sharedBytes;

    private final FairShare reserve;
    private final Map<String, Tenant> tenants = new HashMap<>();
    private final Set<Permit> open = new HashSet<>();
    private long usedBytes;
    private long turn;

    /** Whether some large work is waiting for other work to end, so that no more may join that. */
    private boolean blocked;

    /**
     * Starts empty.
     *
     * @param patience how long a request waits for its turn before its caller is told to try again
     * @param runningBytes what the running jobs hold; it must not block
     */
    public PlanningGate(Limits limits, Duration patience, LongSupplier runningBytes) {
        this.limits = limits;
        this.patience = patience;
        this.runningBytes = runningBytes;
        limitBytes = limits.planningMemoryMb() * (long) MB;
        smallBytes = limitBytes / 32;
        sharedBytes = Math.max(limitBytes, limits.jobMemoryBytes()) + limitBytes / 8 * 3;
        reserve = new FairShare(limitBytes / 8);
    }

    /**
     * Does a request's work, which may be begun more than once and must change nothing before its last charge.
     *
     * @throws OverLimitException if it takes too much memory or time
     * @throws BusyException if its turn does not come soon
     */
    public <T> T forRequest(String tenant, long guessBytes, BooleanSupplier cancelled, Function<Permit, T> work) {
        return run(new Terms(tenant, 0, cancelled), guessBytes, work);
    }

    /** Plans a job again that has been accepted, and has had some bytes set aside. It waits for as long as it takes. */
    public <T> T forAcceptedJob(String tenant, long paidBytes, BooleanSupplier cancelled, Function<Permit, T> work) {
        return run(new Terms(tenant, Math.max(1, paidBytes), cancelled), paidBytes, work);
    }

    private <T> T run(Terms terms, long guessBytes, Function<Permit, T> work) {
        boolean crowdedOut = false;
        for (long neededBytes = 0; ; ) {
            // A guess that is too high must not make work wait for running jobs to end.
            long hopedBytes = Math.max(guessBytes, 2 * neededBytes);
            Permit permit = new Permit(
                    terms, terms.isRequest() ? Math.max(neededBytes, Math.min(hopedBytes, capacity())) : hopedBytes);
            crowdedOut |= !mayEverFit(permit, neededBytes);
            permit.wantedBytes = crowdedOut ? Math.min(2 * neededBytes, limitBytes) : 0;
            try {
                await(permit);
                return PlanningMeter.with(permit::charge, () -> work.apply(permit));
            } catch (Outgrown e) {
                neededBytes = permit.peakBytes();
            } finally {
                release(permit);
            }
        }
    }

    /** For each tenant with large requests, the most that all running jobs may hold if those are to have their room. */
    public synchronized Map<String, Long> ceilings() {
        Map<String, Long> ceilings = new HashMap<>();
        for (Permit permit : open) {
            long ceiling = sharedBytes - Math.max(permit.wantedBytes, permit.heldBytes);
            if (permit.terms.isRequest() && ceiling < limits.jobMemoryBytes()) {
                ceilings.merge(permit.terms.tenant(), ceiling, Math::min);
            }
        }
        return ceilings;
    }

    private void await(Permit permit) {
        long end = System.nanoTime() + patience.toNanos();
        synchronized (this) {
            tenants.computeIfAbsent(permit.terms.tenant(), name -> new Tenant())
                    .waiting
                    .add(permit);
            open.add(permit);
            grant();
        }
        while (!Uninterruptibles.awaitUninterruptibly(permit.granted, POLL)) {
            permit.stopIfCancelled();
            if (permit.terms.isRequest() && System.nanoTime() - end > 0) {
                throw new BusyException("plannings");
            }
        }
        permit.startNanos = System.nanoTime();
    }

    /** Lets in what now fits, from the tenant whose last turn is longest ago. Also for when a running job has ended. */
    public synchronized void grant() {
        List<Tenant> inTurn = new ArrayList<>(tenants.values());
        inTurn.sort(Comparator.comparingLong(tenant -> tenant.lastTurn));
        blocked = false;
        for (Tenant tenant : inTurn) {
            for (Iterator<Permit> queue = tenant.waiting.iterator(); queue.hasNext(); ) {
                Permit permit = queue.next();
                if (tenant.plannings
                        >= limits.quotas().of(permit.terms.tenant()).plannings()) {
                    break;
                }
                if (take(permit, permit.allowedBytes)) {
                    queue.remove();
                    tenant.plannings++;
                    tenant.lastTurn = permit.reservedBytes > 0 ? tenant.lastTurn : ++turn;
                    permit.granted.countDown();
                } else if (permit.allowedBytes > smallBytes && mayEverFit(permit, permit.allowedBytes)) {
                    blocked = true;
                }
            }
        }
    }

    /** Raises what a permit holds, so that its work may be charged so many bytes in all. */
    private synchronized boolean take(Permit permit, long bytes) {
        String tenant = permit.terms.tenant();
        if (permit.released) {
            return false;
        }
        if (bytes <= smallBytes
                && !permit.large
                && reserve.tryTake(tenant, bytes - permit.reservedBytes, Long.MAX_VALUE)) {
            permit.reservedBytes = bytes;
        } else {
            long unpaid = Math.max(0, bytes - permit.terms.paidBytes());
            long others = usedBytes - permit.heldBytes;
            boolean fits = others + unpaid <= capacity() || (others == 0 && mayEverFit(permit, bytes));
            if (!fits || (blocked && !permit.large)) {
                return false;
            }
            reserve.giveBack(tenant, permit.reservedBytes);
            permit.reservedBytes = 0;
            permit.large = true;
            permit.heldBytes = unpaid;
            usedBytes = others + unpaid;
        }
        permit.allowedBytes = bytes;
        return true;
    }

    /** Whether it would fit if nothing else were being planned. An accepted job must not wait for running ones. */
    private boolean mayEverFit(Permit permit, long bytes) {
        return !permit.terms.isRequest() || bytes <= capacity();
    }

    private long capacity() {
        return Math.min(limitBytes, sharedBytes - runningBytes.getAsLong());
    }

    private synchronized void release(Permit permit) {
        Tenant tenant = tenants.computeIfAbsent(permit.terms.tenant(), name -> new Tenant());
        if (!tenant.waiting.remove(permit)) {
            tenant.plannings--;
        }
        permit.released = true;
        open.remove(permit);
        reserve.giveBack(permit.terms.tenant(), permit.reservedBytes);
        usedBytes -= permit.heldBytes;
        grant();
    }

    private record Terms(String tenant, long paidBytes, BooleanSupplier cancelled) {
        boolean isRequest() {
            return paidBytes == 0;
        }
    }

    private static final class Tenant {
        final Set<Permit> waiting = new LinkedHashSet<>();
        int plannings;
        long lastTurn;
    }

    /** One try at some work. */
    public final class Permit {
        private final Terms terms;
        private final long mostBytes;
        private final CountDownLatch granted = new CountDownLatch(1);
        private final AtomicLong charged = new AtomicLong();
        private final AtomicLong peak = new AtomicLong();
        private volatile long allowedBytes;
        private volatile long startNanos;
        /** The room that it asks running jobs to leave, once they have crowded it out. */
        private volatile long wantedBytes;

        // Guarded by the gate's lock.
        private long reservedBytes;
        private long heldBytes;
        private boolean large;
        private boolean released;

        private Permit(Terms terms, long guessBytes) {
            this.terms = terms;
            mostBytes = Math.max(limitBytes, terms.paidBytes());
            allowedBytes = Math.max(1, Math.min(guessBytes, mostBytes));
        }

        /** Called before the bytes are spent, from any thread. It throws to stop the work. */
        public void charge(long bytes) {
            long total = charged.addAndGet(bytes);
            if (total > peak.get()) {
                peak.accumulateAndGet(total, Math::max);
            }
            if (total > mostBytes) {
                throw new OverLimitException(
                        "max-planning-memory-mb",
                        "planning the job needs more than " + mostBytes / MB + " MB",
                        limits.planningMemoryMb());
            }
            stopIfCancelled();
            if (terms.isRequest()
                    && System.nanoTime() - startNanos > limits.planningTime().toNanos()) {
                throw new OverLimitException(
                        "max-planning-time",
                        "planning the job takes longer than the scheduler's limit --max-planning-time of "
                                + limits.planningTime().toSeconds() + "s");
            }
            if (total > allowedBytes) {
                grow(total);
            }
        }

        public long peakBytes() {
            return peak.get();
        }

        /** Whether a job of so many bytes can start beside the other work that is being planned. */
        public boolean leavesRoomFor(long jobBytes) {
            synchronized (PlanningGate.this) {
                return usedBytes - heldBytes + runningBytes.getAsLong() + jobBytes <= sharedBytes;
            }
        }

        private void grow(long total) {
            synchronized (PlanningGate.this) {
                if (total > allowedBytes && !take(this, Math.min(total + total / 8, mostBytes)) && !take(this, total)) {
                    throw new Outgrown();
                }
            }
        }

        private void stopIfCancelled() {
            if (terms.cancelled().getAsBoolean()) {
                throw new CancellationException("nobody waits for the plan");
            }
        }
    }

    private static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Outgrown() {
            super("the work needs more memory than is free", null, false, false);
        }
    }
}
