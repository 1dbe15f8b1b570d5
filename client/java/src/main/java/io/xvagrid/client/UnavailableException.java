package io.xvagrid.client;

import org.jspecify.annotations.Nullable;

/** No scheduler served the call before the client ran out of patience. An accepted job goes on all the same. */
public final class UnavailableException extends XvaException {
    private static final long serialVersionUID = 1L;

    UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
