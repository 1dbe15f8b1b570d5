package io.xvagrid.bench;

import net.finmath.stochastic.RandomVariable;

/** A simulated mean. */
record Sampled(double mean, double stdErr) {
    private static final double STANDARD_ERRORS_ALLOWED = 4;

    static Sampled of(RandomVariable paths) {
        return new Sampled(paths.getAverage(), paths.getStandardError());
    }

    /** Fails the benchmark if the two cannot be estimates of one number: a time for other work means nothing. */
    void requireNear(Sampled other, String what) {
        double allowed = STANDARD_ERRORS_ALLOWED * Math.hypot(stdErr, other.stdErr);
        require(Math.abs(mean - other.mean) <= allowed, what + " disagrees: " + this + " against " + other);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    String show(String numberFormat) {
        return Figure.text(numberFormat + " ± " + numberFormat, mean, stdErr);
    }
}
