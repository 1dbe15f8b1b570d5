package io.xvagrid.worker;

import io.xvagrid.cluster.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that run tasks. Each scheduler may fill every slot, so work waits here only when several schedulers
 * compete or the heap is short; this class then upholds fair shares and priorities. Thread-safe.
 */
final class Slots {
    /** One task. */
    interface Work extends Runnable {
        String tenant();

        int priority();

        /** The heap that it may need. */
        long bytes();

        /** Called instead of {@link #run} for work that will never begin. */
        void giveBack();
    }

    private final Duration hold;
    private final long budgetBytes;
    private final List<Work> waiting = new ArrayList<>();
    private final List<Work> running = new ArrayList<>();
    private boolean draining;

    /**
     * @param hold how long a slot waits for the successor of a task before it goes to a lower priority. A scheduler
     *     sends the next task only on hearing of the last, so without this the two would alternate.
     * @param budgetBytes the heap for the tasks that run together. A larger task runs alone.
     */
    Slots(Duration hold, long budgetBytes) {
        this.budgetBytes = budgetBytes;
        this.hold = hold;
    }

    void start(int count) {
        ThreadFactory threads = Threads.vital("slot");
        for (int i = 0; i < count; i++) {
            threads.newThread(this::serve).start();
        }
    }

    /** False if the worker is draining. */
    synchronized boolean offer(Work work) {
        if (!draining) {
            waiting.add(work);
            notifyAll();
        }
        return !draining;
    }

    /** False if the work has begun. */
    synchronized boolean withdraw(Work work) {
        notifyAll();
        return waiting.remove(work);
    }

    synchronized int busy() {
        return running.size();
    }

    /** Takes no more work, and returns what has not begun. */
    synchronized List<Work> drain() {
        draining = true;
        List<Work> unstarted = List.copyOf(waiting);
        waiting.clear();
        notifyAll();
        return unstarted;
    }

    synchronized void awaitIdle(Duration timeout) throws InterruptedException {
        long end = System.nanoTime() + timeout.toNanos();
        while (!running.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    private void serve() {
        try {
            for (Work work = next(null); work != null; work = next(work)) {
                work.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Work next(@Nullable Work finished) throws InterruptedException {
        if (running.remove(finished)) {
            notifyAll();
        }
        long holdEnd = System.nanoTime() + hold.toNanos();
        while (!draining) {
            Work best = best();
            long holdLeft = holdEnd - System.nanoTime();
            if (best == null || !fits(best)) {
                wait();
            } else if (finished != null && outranks(finished, best) && holdLeft > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, holdLeft);
            } else {
                waiting.remove(best);
                running.add(best);
                // What is now the best may fit where this one had to wait.
                notifyAll();
                return best;
            }
        }
        return null;
    }

    private boolean fits(Work work) {
        return running.isEmpty() || running.stream().mapToLong(Work::bytes).sum() + work.bytes() <= budgetBytes;
    }

    /** Of the tenant that runs least here, the highest priority; then the oldest. */
    private @Nullable Work best() {
        return waiting.stream()
                .filter(work -> waiting.stream().noneMatch(other -> outranks(other, work)))
                .min(Comparator.comparingLong(this::slotsOfTenant))
                .orElse(null);
    }

    private long slotsOfTenant(Work work) {
        return running.stream()
                .filter(other -> other.tenant().equals(work.tenant()))
                .count();
    }

    private static boolean outranks(Work first, Work second) {
        return first.tenant().equals(second.tenant()) && first.priority() > second.priority();
    }
}
