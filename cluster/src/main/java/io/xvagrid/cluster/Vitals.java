package io.xvagrid.cluster;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends a server that can no longer be trusted. Running out of heap may have ended any thread, those of libraries too,
 * and a server without one goes on answering while it revokes no token or takes up no job. The store makes a restart safe.
 */
public final class Vitals {
    /** The JVM's own for {@code -XX:+ExitOnOutOfMemoryError}. */
    public static final int EXIT_STATUS = 3;

    private static final Logger log = LoggerFactory.getLogger(Vitals.class);
    private static volatile boolean ownsProcess;

    private Vitals() {}

    /** For a process that is a server and nothing else. Without this, a fatal error is only logged. */
    public static void guardProcess() {
        ownsProcess = true;
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            check(error);
            log.error("The thread {} has ended", thread.getName(), error);
        });
    }

    /** For whoever catches an error and means to go on. */
    public static void check(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                lost(Thread.currentThread(), cause);
            }
        }
    }

    static void lost(Thread thread, Throwable error) {
        try {
            log.error("The server cannot go on after this error in its thread {}", thread.getName(), error);
        } finally {
            if (ownsProcess) {
                // Shutdown hooks need the very threads and heap that may be gone.
                Runtime.getRuntime().halt(EXIT_STATUS);
            }
        }
    }
}
