package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.regression.BasisFamily;
import java.util.OptionalInt;

/**
 * How trades are valued on the paths.
 *
 * @param degree of the regression's polynomials; empty for the default of the basis
 * @param bundles a power of two; empty for the default of the number of regressors
 * @param weightedTraining whether to train on real-world paths with weights, instead of wide risk-neutral ones
 * @param signOnly whether discounted exposures take only their sign from the regression
 * @param innerPaths of a nested valuation
 */
public record ValuationSettings(
        Method method,
        int trainingPaths,
        BasisFamily basis,
        OptionalInt degree,
        OptionalInt bundles,
        boolean weightedTraining,
        boolean signOnly,
        int innerPaths) {
    public static final ValuationSettings DEFAULT = new ValuationSettings(
            Method.AUTO, 8192, BasisFamily.LOCAL, OptionalInt.empty(), OptionalInt.empty(), false, false, 1024);

    public enum Method {
        AUTO,
        LSM,
        SGBM,
        NESTED
    }
}
