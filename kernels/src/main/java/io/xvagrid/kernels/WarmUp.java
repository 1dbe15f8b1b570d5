package io.xvagrid.kernels;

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

    /** Under the launcher's flags, one of these calls waits for the compiler. */
    private static final int CALLS = 150;

    private WarmUp() {}

    /** Returns at once, with a test of whether it has finished. */
    public static BooleanSupplier start(Kernels kernels) {
        if (kernels.equals(Kernels.scalar())) {
            return () -> true;
        }
        Thread thread = new Thread(() -> run(kernels), "xva-warm-up");
        thread.setDaemon(true);
        thread.start();
        return () -> !thread.isAlive();
    }

    private static void run(Kernels kernels) {
        double[] out = SampleCalls.output(LENGTH);
        for (Consumer<double[]> call : SampleCalls.on(kernels, LENGTH)) {
            for (int i = 0; i < CALLS; i++) {
                call.accept(out);
            }
        }
    }
}
