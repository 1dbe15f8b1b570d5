package io.xvagrid.cli.grid;

import io.xvagrid.cli.embedded.EmbeddedRunner;
import io.xvagrid.cluster.SetupException;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.scheduler.run.Planner;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;

/** The life of a server's process. */
final class Serving {
    private Serving() {}

    /** Turns a setting that cannot work into a wrong call. */
    static <T> T start(Call call, Supplier<T> server) {
        try {
            return server.get();
        } catch (SetupException e) {
            throw call.wrong(e.getMessage());
        }
    }

    /** Blocks until the process is told to end, as by SIGTERM or Ctrl-C, which waits for the stop. */
    static void untilSignalled(Runnable stop) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(stop, "stop"));
        new CountDownLatch(1).await();
    }

    static Planner engine() {
        return new Planner(
                Engine.VERSION,
                job -> EmbeddedRunner.plan(job, Runtime.getRuntime().availableProcessors()),
                WhatIfJob::of);
    }
}
