package io.xvagrid.client;

/** There is no such job: it never existed, has expired or was deleted, or belongs to another tenant. */
public final class JobNotFoundException extends XvaException {
    private static final long serialVersionUID = 1L;

    JobNotFoundException(String message) {
        super(message, null);
    }
}
