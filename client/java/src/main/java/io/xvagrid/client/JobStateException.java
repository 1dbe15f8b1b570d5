package io.xvagrid.client;

/** The job's state does not allow the call, as when a running job is asked for its result. */
public final class JobStateException extends XvaException {
    private static final long serialVersionUID = 1L;

    JobStateException(String message) {
        super(message, null);
    }
}
