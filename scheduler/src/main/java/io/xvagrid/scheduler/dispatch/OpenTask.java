package io.xvagrid.scheduler.dispatch;

import io.xvagrid.grid.v1.Task;
import java.util.ArrayList;
import java.util.List;

/** A task from its offer to its partial, through all its attempts. Guarded by the dispatcher's lock. */
final class OpenTask {
    final DispatchedJob job;
    final Task task;
    final List<Attempt> attempts = new ArrayList<>(1);
    final List<WorkerSlots> failedOn = new ArrayList<>(0);
    int workersLost;
    boolean done;

    OpenTask(DispatchedJob job, Task task) {
        this.job = job;
        this.task = task;
    }

    boolean isWanted() {
        return !done && !job.closed;
    }

    int failedTries() {
        return failedOn.size() + workersLost;
    }

    /** It may be what kills its workers. */
    boolean isSuspect() {
        return workersLost >= 2;
    }
}
