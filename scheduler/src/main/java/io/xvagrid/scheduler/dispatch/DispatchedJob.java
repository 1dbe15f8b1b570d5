package io.xvagrid.scheduler.dispatch;

import io.xvagrid.grid.v1.Partial;
import io.xvagrid.v1.FailureCause;
import java.util.ArrayDeque;
import java.util.Deque;

/** A job as the dispatcher knows it. Its changing fields are guarded by the dispatcher's lock. */
public final class DispatchedJob {
    /** Hears what becomes of the tasks. It is called under the dispatcher's lock, so it must not block. */
    public interface Listener {
        /** At most once for each task. */
        void onPartial(Partial partial);

        /** The dispatcher has given the job up. */
        void onFailure(FailureCause cause, String reason);
    }

    final String id;
    final String tenant;
    final int priority;
    final EncodedPlan plan;
    final String traceParent;
    final Listener listener;
    final Deque<OpenTask> ready = new ArrayDeque<>();
    final FairQueue.Share share = new FairQueue.Share();
    boolean closed;

    private double estimatedSecondsDone;
    private double secondsTaken;

    public DispatchedJob(
            String id, String tenant, int priority, EncodedPlan plan, String traceParent, Listener listener) {
        this.traceParent = traceParent;
        this.id = id;
        this.tenant = tenant;
        this.priority = priority;
        this.plan = plan;
        this.listener = listener;
    }

    void recordSpeed(OpenTask task, double seconds) {
        estimatedSecondsDone += task.task.getEstimatedSeconds();
        secondsTaken += seconds;
    }

    /** The engine's estimate, corrected by how the job's finished tasks compared with theirs. */
    double expectedSeconds(OpenTask task) {
        double correction = estimatedSecondsDone > 0 ? secondsTaken / estimatedSecondsDone : 1;
        return task.task.getEstimatedSeconds() * correction;
    }
}
