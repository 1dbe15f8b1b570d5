package io.xvagrid.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs an action on a thread of its own, at an interval and whenever it is woken. An exception does not stop it, and an
 * error ends the server.
 */
public final class Periodic implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Periodic.class);

    private final Semaphore wakeUps = new Semaphore(0);
    private final Thread thread;
    private volatile boolean closed;

    public Periodic(String name, Duration interval, Runnable action) {
        thread = Threads.vital(name).newThread(() -> repeat(interval, action));
    }

    public void start() {
        thread.start();
    }

    /** Runs the action soon, and after any run that is under way. */
    public void wake() {
        wakeUps.release();
    }

    private void repeat(Duration interval, Runnable action) {
        while (!closed) {
            try {
                action.run();
            } catch (RuntimeException e) {
                Vitals.check(e);
                log.error(
                        "{} failed and will be tried again",
                        Thread.currentThread().getName(),
                        e);
            }
            if (Uninterruptibles.tryAcquireUninterruptibly(wakeUps, interval.toMillis(), TimeUnit.MILLISECONDS)) {
                wakeUps.drainPermits();
            }
        }
    }

    /** Waits a little for a run that is under way. */
    @Override
    public void close() {
        closed = true;
        wake();
        Uninterruptibles.joinUninterruptibly(thread, Duration.ofSeconds(5));
    }
}
