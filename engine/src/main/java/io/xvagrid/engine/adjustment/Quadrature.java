package io.xvagrid.engine.adjustment;

import java.util.function.IntToDoubleFunction;

/** How an integral over time is read from the exposures on a grid's dates. */
public enum Quadrature {
    /** Each interval takes the exposure at its end. */
    END_POINT(0),
    /** Each takes the mean of its two ends. It suits a grid that seeks out peaks, as the days before payments are. */
    TRAPEZOID(0.5);

    private final double startShare;

    Quadrature(double startShare) {
        this.startShare = startShare;
    }

    /** A weight for each date, the valuation date first, from the mass of the interval that ends on each later one. */
    double[] weights(int dates, IntToDoubleFunction intervalMass) {
        double[] weights = new double[dates];
        for (int date = 1; date < dates; date++) {
            double mass = intervalMass.applyAsDouble(date);
            weights[date - 1] += startShare * mass;
            weights[date] = (1 - startShare) * mass;
        }
        return weights;
    }
}
