package io.xvagrid.client;

import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;

/** The job that was awaited has failed or was cancelled. */
public final class JobFailedException extends XvaException {
    private static final long serialVersionUID = 1L;

    private final JobStatus status;

    JobFailedException(JobStatus status) {
        super(
                "job " + status.getJobId()
                        + (status.getState() == JobState.JOB_STATE_CANCELLED
                                ? " was cancelled"
                                : " has failed: " + status.getMessage()),
                null);
        this.status = status;
    }

    /** Returns the job's last status, with its state, failure cause and message. */
    public JobStatus status() {
        return status;
    }
}
