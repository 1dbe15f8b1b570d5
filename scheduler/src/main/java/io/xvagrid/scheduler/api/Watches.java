package io.xvagrid.scheduler.api;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.Status;
import io.xvagrid.scheduler.access.Caller;
import io.xvagrid.v1.JobStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The open WatchJob calls. A watch queues nothing: when its job has changed and its client is reading, it looks the
 * status up and sends that. So one that stops reading costs no memory and delays nobody. Thread-safe.
 */
public final class Watches {
    /** However many watches a tenant has, they take no more threads, or connections to the store, than this. */
    private static final int LANES = 2;

    private record Lane(String tenant, int number) {}

    private final SetMultimap<String, Watch> byJob = HashMultimap.create();
    private final Map<Lane, Executor> lanes = new HashMap<>();
    private final Executor threads;
    private int opened;

    public Watches(Executor threads) {
        this.threads = threads;
    }

    public void refresh(String jobId) {
        List<Watch> watches;
        synchronized (this) {
            watches = List.copyOf(byJob.get(jobId));
        }
        watches.forEach(Watch::refresh);
    }

    /** Catches up on what no event announced, as when the cluster is split or a token has expired. */
    public void refreshAll() {
        all().forEach(Watch::refresh);
    }

    public synchronized int count() {
        return byJob.size();
    }

    /** Sends the clients to another scheduler. */
    public void endAll() {
        all().forEach(Watch::dismiss);
    }

    /** Sends nothing before the watch is first refreshed, by its caller or by a change. */
    public Watch open(Call call, String jobId, JobDirectory directory, Outlet<JobStatus> outlet) {
        directory.find(call, jobId);
        return open(call.caller(), jobId, () -> directory.status(call, jobId), outlet);
    }

    synchronized Watch open(Caller caller, String jobId, Supplier<JobStatus> lookUp, Outlet<JobStatus> outlet) {
        Executor lane = lanes.computeIfAbsent(
                new Lane(caller.tenant(), Math.floorMod(opened++, LANES)),
                key -> MoreExecutors.newSequentialExecutor(threads));
        Watch watch = new Watch(caller, jobId, lookUp, outlet, lane);
        byJob.put(jobId, watch);
        return watch;
    }

    private synchronized List<Watch> all() {
        return List.copyOf(byJob.values());
    }

    /** One open watch. */
    public final class Watch {
        private final Caller caller;
        private final String jobId;
        private final Supplier<JobStatus> lookUp;
        private final Outlet<JobStatus> outlet;
        private final Executor inTurn;
        private final AtomicBoolean due = new AtomicBoolean();
        private @Nullable JobStatus sent;
        private boolean ended;

        private Watch(
                Caller caller, String jobId, Supplier<JobStatus> lookUp, Outlet<JobStatus> outlet, Executor inTurn) {
            this.caller = caller;
            this.jobId = jobId;
            this.lookUp = lookUp;
            this.outlet = outlet;
            this.inTurn = inTurn;
        }

        /** Sends the status soon, if it has changed and the reader is ready. */
        public void refresh() {
            if (!due.getAndSet(true)) {
                inTurn.execute(this::sendLatest);
            }
        }

        /** For when the reader has gone. */
        public void close() {
            synchronized (Watches.this) {
                byJob.remove(jobId, this);
            }
        }

        private void dismiss() {
            inTurn.execute(() -> end(() -> outlet.fail(Refusals.of(Status.UNAVAILABLE, "the scheduler is stopping"))));
        }

        private void sendLatest() {
            due.set(false);
            try {
                caller.requireToken();
                if (ended || !outlet.isReady()) {
                    return;
                }
                JobStatus status = lookUp.get();
                if (!status.equals(sent)) {
                    sent = status;
                    outlet.send(status);
                }
                if (status.hasEndTime()) {
                    end(outlet::complete);
                }
            } catch (RuntimeException e) {
                end(() -> outlet.fail(e));
            }
        }

        private void end(Runnable last) {
            if (!ended) {
                ended = true;
                close();
                last.run();
            }
        }
    }
}
