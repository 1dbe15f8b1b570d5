package io.xvagrid.kernels;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Has the JIT compile the vector kernels on short arrays in the background. Until it has, they are a hundred times slower
 * than their scalar twins.
 */
public final class WarmUp {
    /** Below this much work, cold vector kernels do not earn back the time that the JIT needs for them. */
    public static final double WORTH_SECONDS = 1;

    /** Not a whole number of vectors, so that every branch is seen. */
    private static final int LENGTH = 250;

    private static final int CALLS_PER_ROUND = 100;

    /** By then the JIT has been asked to compile them, and all that is left is to wait for it. */
    private static final int BUSY_ROUNDS = 12;

    /** A compiled kernel takes at most this many times as long as its twin, even on a busy machine. */
    private static final int SLOWEST = 3;

    private static final Duration PAUSE = Duration.ofMillis(100);

    /** A JVM that has not compiled them by then never will. */
    private static final int MOST_ROUNDS = 3000;

    private WarmUp() {}

    /** Returns at once, with a test of whether the kernels have become fast. */
    public static BooleanSupplier start(Kernels kernels) {
        AtomicBoolean warm = new AtomicBoolean(kernels.equals(Kernels.scalar()));
        if (!warm.get()) {
            Thread thread = new Thread(() -> warm.set(run(kernels)), "xva-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        return warm::get;
    }

    private static boolean run(Kernels kernels) {
        List<Consumer<double[]>> calls = SampleCalls.on(kernels, LENGTH);
        List<Consumer<double[]>> twins = SampleCalls.on(Kernels.scalar(), LENGTH);
        BitSet cold = new BitSet();
        cold.set(0, calls.size());
        for (int round = 0; round < MOST_ROUNDS && !cold.isEmpty(); round++) {
            int repeats = round < BUSY_ROUNDS ? CALLS_PER_ROUND : CALLS_PER_ROUND / 5;
            for (int i = cold.nextSetBit(0); i >= 0; i = cold.nextSetBit(i + 1)) {
                boolean fast = shortest(calls.get(i), repeats) <= SLOWEST * shortest(twins.get(i), repeats);
                cold.set(i, round < BUSY_ROUNDS || !fast);
            }
            if (round >= BUSY_ROUNDS) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        return cold.isEmpty();
    }

    private static long shortest(Consumer<double[]> call, int repeats) {
        double[] out = SampleCalls.output(LENGTH);
        long shortest = Long.MAX_VALUE;
        for (int i = 0; i < repeats; i++) {
            long start = System.nanoTime();
            call.accept(out);
            shortest = Math.min(shortest, System.nanoTime() - start);
        }
        return shortest;
    }
}
