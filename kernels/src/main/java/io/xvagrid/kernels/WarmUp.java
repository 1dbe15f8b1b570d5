package io.xvagrid.kernels;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Has the JIT compile the vector kernels on short arrays in the background. Until it has, they are a hundred times slower
 * than their scalar twins.
 */
public final class WarmUp {
    /** Below this much work, cold vector kernels do not earn back the time that the JIT needs for them. */
    public static final double WORTH_SECONDS = 1;

    /** Not a whole number of vectors, so that every branch is seen. */
    private static final int LENGTH = 250;

    /** Under the launcher's flags, one of these calls waits for the compiler. */
    private static final int CALLS = 150;

    private WarmUp() {}

    /** Returns at once, with a test of whether it has finished. */
    public static BooleanSupplier start(Kernels kernels) {
        return start(kernels, () -> SampleCalls.on(kernels, LENGTH));
    }

    /** The same for only the kernels that every job uses. The others compile when they are used. */
    public static void startCommon(Kernels kernels) {
        var unused = start(kernels, () -> SampleCalls.forSwaps(kernels, LENGTH));
    }

    private static BooleanSupplier start(Kernels kernels, Supplier<List<Consumer<double[]>>> calls) {
        if (kernels.equals(Kernels.scalar())) {
            return () -> true;
        }
        Thread thread = new Thread(() -> run(calls.get()), "xva-warm-up");
        thread.setDaemon(true);
        thread.start();
        return () -> !thread.isAlive();
    }

    private static void run(List<Consumer<double[]>> calls) {
        double[] out = SampleCalls.output(LENGTH);
        for (Consumer<double[]> call : calls) {
            for (int i = 0; i < CALLS; i++) {
                call.accept(out);
            }
        }
    }
}
