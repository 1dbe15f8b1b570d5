package io.xvagrid.engine.calibration;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The one-dimensional solve behind every bootstrap. */
final class Roots {
    private static final int MOST_EVALUATIONS = 500;
    private static final double ROUNDING = 1e-14;

    private Roots() {}

    /**
     * Where a rising function, the model's quote less the market's, is zero.
     *
     * @throws CalibrationException for the given instrument, if that is not between the bounds
     */
    static double of(DoubleUnaryOperator excess, double least, double most, int instrument) {
        double atLeast = excess.applyAsDouble(least);
        if (Math.abs(atLeast) <= ROUNDING) {
            return least;
        }
        if (!(atLeast < 0 && excess.applyAsDouble(most) >= 0)) {
            throw new CalibrationException(instrument, atLeast > 0);
        }
        return new BrentSolver(1e-15, 1e-16, 0).solve(MOST_EVALUATIONS, excess::applyAsDouble, least, most);
    }
}
