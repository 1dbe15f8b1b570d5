package io.xvagrid.scheduler.limits;

/** A tenant's share of something is in use. The same request may pass in a moment. */
public final class BusyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String resource;

    public BusyException(String resource) {
        super(
                "the scheduler has no room for more " + resource + " of this tenant just now; try again",
                null,
                false,
                false);
        this.resource = resource;
    }

    /** One of a few fixed words, such as "streams". */
    public String resource() {
        return resource;
    }
}
