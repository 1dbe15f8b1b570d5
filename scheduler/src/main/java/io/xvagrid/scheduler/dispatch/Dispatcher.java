package io.xvagrid.scheduler.dispatch;

import com.google.common.base.Ticker;
import io.micrometer.core.instrument.MeterRegistry;
import io.xvagrid.cluster.Threads;
import io.xvagrid.grid.v1.Assignment;
import io.xvagrid.grid.v1.Outcome;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.v1.FailureCause;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts tasks into free slots, tries again what fails or is lost, and delivers one partial for each task.
 *
 * <p>A state machine under one lock, with no thread or I/O of its own: each event fills, before it returns, every slot
 * that it can.
 */
public final class Dispatcher {
    private static final Logger log = LoggerFactory.getLogger(Dispatcher.class);

    /** A task straggles after this many times its expected time, plus a grace for fetching the plan and warming up. */
    private static final double STRAGGLER_FACTOR = 2;

    private static final double STRAGGLER_GRACE_SECONDS = 2;

    private final int maxTries;
    private final Ticker clock;
    private final TaskMetrics metrics;
    private final FairQueue queue = new FairQueue();
    private final Set<WorkerSlots> workers = new HashSet<>();

    /** In the order of their turns. */
    private final Set<WorkerSlots> free = new LinkedHashSet<>();

    private volatile int slots;
    private long lastAttempt;

    public Dispatcher(int maxTries, Ticker clock, MeterRegistry registry) {
        this.maxTries = maxTries;
        this.clock = clock;
        this.metrics = TaskMetrics.in(registry);
    }

    /** Of all workers that take tasks. */
    public int slots() {
        return slots;
    }

    public synchronized int busySlots() {
        return (int) attempts().count();
    }

    public synchronized int slotsOf(String tenant) {
        return (int) attempts()
                .filter(attempt -> attempt.task().job.tenant.equals(tenant))
                .count();
    }

    public synchronized void offer(DispatchedJob job, List<Task> tasks) {
        if (!job.closed) {
            tasks.forEach(task -> queue.add(new OpenTask(job, task)));
            dispatch();
        }
    }

    /** Forgets the job's waiting tasks and stops its running ones. */
    public synchronized void close(DispatchedJob job) {
        if (!job.closed) {
            job.closed = true;
            queue.remove(job);
            attempts().filter(attempt -> attempt.task().job == job).forEach(Dispatcher::cancel);
        }
    }

    /** Gives slots that nothing else wants to second copies of the most overdue tasks. Called a few times a second. */
    public synchronized void duplicateStragglers() {
        if (free.isEmpty()) {
            return;
        }
        long now = clock.read();
        List<Attempt> stragglers = attempts()
                .filter(attempt -> attempt.task().isWanted() && !attempt.task().isSuspect())
                .filter(attempt -> attempt.task().attempts.size() == 1 && secondsOverdue(attempt, now) > 0)
                .sorted(Comparator.comparingDouble(attempt -> -secondsOverdue(attempt, now)))
                .toList();
        for (Attempt straggler : stragglers) {
            free.stream()
                    .filter(worker -> !straggler.task().failedOn.contains(worker))
                    .filter(worker -> worker != straggler.worker() && !isStuck(worker, now))
                    .findFirst()
                    .ifPresent(worker -> {
                        metrics.straggled().increment();
                        assign(straggler.task(), worker);
                    });
        }
    }

    synchronized void add(WorkerSlots worker) {
        workers.add(worker);
        free.add(worker);
        slots += worker.slots;
        dispatch();
    }

    /** The worker gets no more tasks, and those that it does not finish are not held against them. */
    synchronized void drain(WorkerSlots worker) {
        if (workers.contains(worker) && !worker.draining) {
            worker.draining = true;
            free.remove(worker);
            slots -= worker.slots;
            dispatch();
        }
    }

    synchronized void remove(WorkerSlots worker, String reason) {
        if (!workers.remove(worker)) {
            return;
        }
        boolean expected = worker.draining;
        if (!expected) {
            worker.draining = true;
            free.remove(worker);
            slots -= worker.slots;
        }
        for (Attempt attempt : List.copyOf(worker.attempts.values())) {
            OpenTask task = end(attempt);
            if (task.isWanted() && !expected) {
                task.workersLost++;
                metrics.lost().increment();
            }
            retry(task, "its worker " + worker.name + " was lost (" + reason + ")");
        }
        dispatch();
    }

    synchronized int tasksOf(WorkerSlots worker) {
        return worker.attempts.size();
    }

    synchronized void complete(WorkerSlots worker, Outcome outcome) {
        Attempt attempt = worker.attempts.get(outcome.getAttempt());
        if (attempt == null) {
            return;
        }
        OpenTask task = end(attempt);
        if (task.isWanted()) {
            switch (outcome.getKindCase()) {
                case PARTIAL -> deliver(task, outcome);
                case INVALID_JOB -> giveUp(task.job, FailureCause.FAILURE_CAUSE_INVALID_JOB, outcome.getInvalidJob());
                case RETURNED -> retry(task, "it was handed back");
                case FAILURE, KIND_NOT_SET -> failed(task, worker, outcome.getFailure());
            }
        }
        dispatch();
    }

    private void deliver(OpenTask task, Outcome outcome) {
        task.done = true;
        task.attempts.forEach(Dispatcher::cancel);
        task.job.recordSpeed(task, outcome.getSeconds());
        metrics.time().record((long) (outcome.getSeconds() * 1e9), TimeUnit.NANOSECONDS);
        metrics.paths().increment((double) task.task.getPaths());
        task.job.listener.onPartial(outcome.getPartial());
    }

    private void failed(OpenTask task, WorkerSlots worker, String failure) {
        Threads.forJob(
                task.job.id, () -> log.warn("Task {} failed on {}: {}", task.task.getId(), worker.name, failure));
        task.failedOn.add(worker);
        metrics.failed().increment();
        retry(task, "it failed on " + worker.name + ": " + failure);
    }

    private void retry(OpenTask task, String what) {
        if (!task.isWanted() || !task.attempts.isEmpty()) {
            return;
        }
        if (task.failedTries() < maxTries) {
            queue.addAgain(task);
        } else {
            giveUp(
                    task.job,
                    FailureCause.FAILURE_CAUSE_TASK_FAILED,
                    "task " + task.task.getId() + " was tried " + task.failedTries() + " times; the last time " + what);
        }
    }

    private void giveUp(DispatchedJob job, FailureCause cause, String reason) {
        close(job);
        job.listener.onFailure(cause, reason);
    }

    private void dispatch() {
        int refusals = 0;
        while (refusals < free.size() && !queue.isEmpty()) {
            WorkerSlots worker = free.iterator().next();
            OpenTask task = queue.take(candidate -> suits(candidate, worker));
            if (task == null) {
                refusals++;
                sendToBack(worker);
            } else {
                refusals = 0;
                assign(task, worker);
            }
        }
    }

    /**
     * A task avoids the workers on which it failed, so that one bad worker fails no job. Suspects are kept apart, so
     * that a task that kills workers takes no innocent one with it to the last try.
     */
    private boolean suits(OpenTask task, WorkerSlots worker) {
        if (task.isSuspect() && worker.holdsSuspect()) {
            return false;
        }
        return !task.failedOn.contains(worker)
                || workers.stream().allMatch(other -> other.draining || task.failedOn.contains(other));
    }

    private void assign(OpenTask task, WorkerSlots worker) {
        Attempt attempt = new Attempt(++lastAttempt, task, worker, clock.read());
        task.attempts.add(attempt);
        worker.attempts.put(attempt.id(), attempt);
        queue.slotTaken(task.job);
        sendToBack(worker);
        Assignment assignment = Assignment.newBuilder()
                .setAttempt(attempt.id())
                .setJobId(task.job.id)
                .setTenant(task.job.tenant)
                .setPriority(task.job.priority)
                .setPlanHash(task.job.plan.hash())
                .setMemoryBytes(task.job.plan.workerBytes())
                .setTraceParent(task.job.traceParent)
                .setTask(task.task)
                .build();
        worker.link.assign(assignment, task.job.plan);
    }

    private OpenTask end(Attempt attempt) {
        attempt.worker().attempts.remove(attempt.id());
        attempt.task().attempts.remove(attempt);
        queue.slotFreed(attempt.task().job);
        sendToBack(attempt.worker());
        return attempt.task();
    }

    private void sendToBack(WorkerSlots worker) {
        free.remove(worker);
        if (worker.hasFreeSlot()) {
            free.add(worker);
        }
    }

    private Stream<Attempt> attempts() {
        return workers.stream().flatMap(worker -> worker.attempts.values().stream());
    }

    private static void cancel(Attempt attempt) {
        attempt.worker().link.cancel(attempt.id());
    }

    private static boolean isStuck(WorkerSlots worker, long now) {
        return worker.attempts.values().stream().anyMatch(attempt -> secondsOverdue(attempt, now) > 0);
    }

    private static double secondsOverdue(Attempt attempt, long now) {
        double allowed =
                STRAGGLER_FACTOR * attempt.task().job.expectedSeconds(attempt.task()) + STRAGGLER_GRACE_SECONDS;
        return (now - attempt.startNanos()) / 1e9 - allowed;
    }
}
