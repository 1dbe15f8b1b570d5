package io.xvagrid.cluster;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ThreadFactory;
import org.slf4j.MDC;

/** The servers' threads. */
public final class Threads {
    private Threads() {}

    /** Daemon threads, so that none keeps a stopped server's process alive. */
    public static ThreadFactory named(String name) {
        return new ThreadFactoryBuilder()
                .setNameFormat(name + "-%d")
                .setDaemon(true)
                .build();
    }

    /** Threads that the server cannot do without: it ends if one of them dies. */
    public static ThreadFactory vital(String name) {
        return new ThreadFactoryBuilder()
                .setThreadFactory(named(name))
                .setUncaughtExceptionHandler(Vitals::lost)
                .build();
    }

    /** Runs an action so that whatever it logs carries the job's id. */
    public static void forJob(String jobId, Runnable action) {
        MDC.put("job", jobId);
        try {
            action.run();
        } finally {
            MDC.remove("job");
        }
    }
}
