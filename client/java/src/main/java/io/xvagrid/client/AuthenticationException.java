package io.xvagrid.client;

import org.jspecify.annotations.Nullable;

/** The scheduler refused the token or its roles, or the client does not trust the scheduler's certificate. */
public final class AuthenticationException extends XvaException {
    private static final long serialVersionUID = 1L;

    AuthenticationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
