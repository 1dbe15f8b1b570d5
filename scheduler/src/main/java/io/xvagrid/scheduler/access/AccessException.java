package io.xvagrid.scheduler.access;

/** A caller is turned away. The message never quotes a token. */
public final class AccessException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        UNAUTHENTICATED,
        FORBIDDEN,
        /** The token may be good, but cannot be checked now. */
        ISSUER_AWAY
    }

    private final Kind kind;

    AccessException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    static AccessException unauthenticated(String message) {
        return new AccessException(Kind.UNAUTHENTICATED, message);
    }

    public static AccessException forbidden(String message) {
        return new AccessException(Kind.FORBIDDEN, message);
    }

    public Kind kind() {
        return kind;
    }
}
