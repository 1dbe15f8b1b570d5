package io.xvagrid.scheduler.store;

import java.io.IOException;
import java.io.OutputStream;

/** Bytes to store, such as {@code message::writeTo}. They are never all in memory at once. */
public interface Content {
    void writeTo(OutputStream out) throws IOException;
}
