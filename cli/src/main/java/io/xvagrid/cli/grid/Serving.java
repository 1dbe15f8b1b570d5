package io.xvagrid.cli.grid;

import io.xvagrid.cluster.SetupException;
import io.xvagrid.engine.Engine;
import io.xvagrid.engine.analytics.WhatIfJob;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.scheduler.run.Planner;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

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
        exitWithZeroOnSigterm();
        new CountDownLatch(1).await();
    }

    /**
     * The JVM's own status would be 143, which Kubernetes shows as an error. Signals have no public API, and the compiler
     * warns of any direct use of the one that every JDK has.
     */
    private static void exitWithZeroOnSigterm() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle exit = MethodHandles.publicLookup()
                    .findVirtual(Runtime.class, "exit", MethodType.methodType(void.class, int.class));
            MethodHandle onSignal = MethodHandles.dropArguments(
                    MethodHandles.insertArguments(exit, 0, Runtime.getRuntime(), 0), 0, signal);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("TERM"),
                            MethodHandleProxies.asInterfaceInstance(handler, onSignal));
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Serving.class).warn("This JVM handles no signals, so a clean stop exits with 143");
        }
    }

    static Planner engine() {
        return new Planner(
                Engine.VERSION,
                job -> Engine.plan(job, PlanningThreads.ofCommonPool(Integer.MAX_VALUE)),
                WhatIfJob::of);
    }
}
