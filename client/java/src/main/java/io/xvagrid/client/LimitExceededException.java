package io.xvagrid.client;

/** The request is past one of the scheduler's limits, and nothing was stored. */
public final class LimitExceededException extends XvaException {
    private static final long serialVersionUID = 1L;

    private final String limit;

    LimitExceededException(String limit, String message) {
        super(message, null);
        this.limit = limit;
    }

    /** Returns the name of the scheduler's flag that sets the limit, such as {@code max-paths}. */
    public String limit() {
        return limit;
    }
}
