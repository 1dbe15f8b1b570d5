package io.xvagrid.client;

import io.xvagrid.v1.JobStatus;

/** Hears of a job's progress. It is called from one of the client's threads at a time, in order. */
@FunctionalInterface
public interface ProgressListener {
    /** Ignores everything. */
    ProgressListener NONE = status -> {};

    /**
     * Takes each new status, the final one included. A slow listener skips statuses, and delays nothing on the grid.
     * An exception ends the watch and reaches its caller; the job goes on.
     */
    void onProgress(JobStatus status);
}
