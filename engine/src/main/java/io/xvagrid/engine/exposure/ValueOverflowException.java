package io.xvagrid.engine.exposure;

/** Simulated values left the range in which they mean anything, which only a job's own inputs can cause. */
public final class ValueOverflowException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final double LARGEST = 1e100;

    private ValueOverflowException() {
        super("simulated values overflow; expected smaller volatilities, a mean reversion less far below zero, or a"
                + " measure with less drift for trades this long");
    }

    /** Throws one unless the number is finite and of a sane size. */
    public static double check(double value) {
        if (Math.abs(value) < LARGEST) {
            return value;
        }
        throw new ValueOverflowException();
    }
}
