package io.xvagrid.scheduler.api;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.xvagrid.v1.JobStatus;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The open WatchJob calls. A watch queues nothing: when its job has changed and its client is reading, it looks the
 * status up and sends that. So one that stops reading costs no memory and delays nobody. Thread-safe.
 */
public final class Watches {
    private final SetMultimap<String, Watch> byJob = HashMultimap.create();
    private final Executor threads;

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

    /** Catches up on what no event announced, as when the cluster is split. */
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

    void open(String jobId, Supplier<JobStatus> lookUp, ServerCallStreamObserver<JobStatus> stream) {
        Watch watch = new Watch(jobId, lookUp, stream);
        stream.setOnCancelHandler(() -> remove(watch));
        stream.setOnReadyHandler(watch::refresh);
        synchronized (this) {
            byJob.put(jobId, watch);
        }
        watch.refresh();
    }

    private synchronized List<Watch> all() {
        return List.copyOf(byJob.values());
    }

    private synchronized void remove(Watch watch) {
        byJob.remove(watch.jobId, watch);
    }

    private final class Watch {
        private final String jobId;
        private final Supplier<JobStatus> lookUp;
        private final ServerCallStreamObserver<JobStatus> stream;
        private final Executor inTurn = MoreExecutors.newSequentialExecutor(threads);
        private final AtomicBoolean due = new AtomicBoolean();
        private @Nullable JobStatus sent;
        private boolean ended;

        Watch(String jobId, Supplier<JobStatus> lookUp, ServerCallStreamObserver<JobStatus> stream) {
            this.jobId = jobId;
            this.lookUp = lookUp;
            this.stream = stream;
        }

        void refresh() {
            if (!due.getAndSet(true)) {
                inTurn.execute(this::sendLatest);
            }
        }

        void dismiss() {
            inTurn.execute(
                    () -> end(() -> stream.onError(Refusals.of(Status.UNAVAILABLE, "the scheduler is stopping"))));
        }

        private void sendLatest() {
            due.set(false);
            if (ended || !stream.isReady()) {
                return;
            }
            try {
                JobStatus status = lookUp.get();
                if (!status.equals(sent)) {
                    sent = status;
                    stream.onNext(status);
                }
                if (status.hasEndTime()) {
                    end(stream::onCompleted);
                }
            } catch (RuntimeException e) {
                end(() -> stream.onError(Refusals.from(e)));
            }
        }

        private void end(Runnable close) {
            if (!ended) {
                ended = true;
                remove(this);
                close.run();
            }
        }
    }
}
