package io.xvagrid.client;

/** The request id has already been used for a different job. */
public final class RequestIdConflictException extends XvaException {
    private static final long serialVersionUID = 1L;

    RequestIdConflictException(String message) {
        super(message, null);
    }
}
