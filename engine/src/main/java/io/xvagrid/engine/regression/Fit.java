package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.List;

/** Trained functions of the regressors on one date: the conditional expectation, and hedge ratios. Immutable. */
public sealed interface Fit permits BundledFit, PiecewiseFit, DiscountedFit {
    void expectation(Workspace workspace, double[][] regressors, double[] out);

    int hedges();

    /** The holding in each hedge that best follows the value over the next step, in vectors taken from the workspace. */
    double[][] hedgeRatios(Workspace workspace, double[][] regressors);

    /** The conditional expectation alone, as rows of numbers. The first number tells the kind of fit. */
    List<double[]> encode();

    static Fit decode(List<double[]> rows) {
        return switch ((int) rows.get(0)[0]) {
            case BundledFit.KIND -> BundledFit.decode(rows);
            case PiecewiseFit.KIND -> PiecewiseFit.decode(rows);
            case DiscountedFit.KIND -> DiscountedFit.decode(rows);
            default -> throw new IllegalArgumentException("these rows are no encoded fit");
        };
    }
}
