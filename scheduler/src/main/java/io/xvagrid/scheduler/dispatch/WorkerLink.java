package io.xvagrid.scheduler.dispatch;

import io.xvagrid.grid.v1.Assignment;

/** The way to one worker. It is called under the dispatcher's lock, so it must neither block nor call back. */
interface WorkerLink {
    void assign(Assignment assignment, EncodedPlan plan);

    /** The attempt is still answered by an outcome. */
    void cancel(long attempt);
}
