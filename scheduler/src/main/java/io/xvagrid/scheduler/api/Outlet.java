package io.xvagrid.scheduler.api;

/** Where a stream's messages go. */
public interface Outlet<T> {
    /** False while the reader is behind. Whoever provides the outlet says when that has changed. */
    boolean isReady();

    void send(T message);

    void complete();

    void fail(RuntimeException error);
}
