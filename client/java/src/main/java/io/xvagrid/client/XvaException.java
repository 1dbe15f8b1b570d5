package io.xvagrid.client;

import org.jspecify.annotations.Nullable;

/** A call that did not succeed. The subclasses tell the causes apart; this class itself stands for a server's fault. */
public class XvaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    XvaException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
