package io.xvagrid.scheduler.store;

import java.sql.SQLException;

/** The database did not answer, or refused. A write may have taken effect all the same. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StoreException(SQLException cause) {
        super(cause.getMessage(), cause);
    }
}
