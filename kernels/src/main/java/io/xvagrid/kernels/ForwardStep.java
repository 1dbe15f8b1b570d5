package io.xvagrid.kernels;

/** The terms of {@link Kernels#stepForward}. */
public final class ForwardStep {
    /**
     * Lognormal forwards explode on rare long paths. They are held at 1,000%, where all that is paid later is already worth
     * next to nothing, so that products of a century of them stay finite.
     */
    public static final double CEILING = 10;

    private final double accrual;
    private final double offset;
    private final double years;
    private final double[] loadings;

    /**
     * Describes one forward over one step.
     *
     * @param offset 1 less the accrual times the shift
     * @param years the length of the step
     * @param loadings the forward's volatility by driver
     */
    public ForwardStep(double accrual, double offset, double years, double[] loadings) {
        this.accrual = accrual;
        this.offset = offset;
        this.years = years;
        this.loadings = loadings.clone();
    }

    double accrual() {
        return accrual;
    }

    double offset() {
        return offset;
    }

    double years() {
        return years;
    }

    double[] loadings() {
        return loadings;
    }

    /** Per year. */
    double variance() {
        double variance = 0;
        for (double loading : loadings) {
            variance += loading * loading;
        }
        return variance;
    }

    double convexity() {
        return -0.5 * variance() * years;
    }
}
