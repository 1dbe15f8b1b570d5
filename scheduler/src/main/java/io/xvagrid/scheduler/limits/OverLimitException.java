package io.xvagrid.scheduler.limits;

/** A request is past a limit, and the same request would be again. */
public final class OverLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String limit;

    OverLimitException(String limit, String what, long allowed) {
        this(limit, what + ", and the scheduler's limit --" + limit + " is " + allowed);
    }

    OverLimitException(String limit, String message) {
        super(message);
        this.limit = limit;
    }

    /** The scheduler's option, without its dashes. */
    public String limit() {
        return limit;
    }
}
