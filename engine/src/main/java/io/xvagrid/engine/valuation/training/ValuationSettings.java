package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.regression.BasisFamily;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How trades are valued on the paths.
 *
 * @param trainingPaths that price a regressed trade; {@link #pathsPerFit} derives the paths of its regressions
 * @param effort multiplies the paths of each regression, as a job that runs to a precision doubles its own
 * @param degree of the regression's polynomials; empty for the default of the basis
 * @param bundles a power of two; empty for the default of the number of regressors
 * @param trainingMeasure of the training and pricing paths, in a claim's own currency; empty for one that suits each claim
 * @param weightedTraining whether real-world profiles are trained on real-world paths with weights
 * @param signOnly whether discounted exposures take only their sign from the regression
 * @param innerPaths of a nested valuation
 */
public record ValuationSettings(
        Method method,
        int trainingPaths,
        int effort,
        BasisFamily basis,
        OptionalInt degree,
        OptionalInt bundles,
        Optional<PathMeasure> trainingMeasure,
        boolean weightedTraining,
        boolean signOnly,
        int innerPaths) {
    /** Fewer paths than this are not divided among the groups of replicates: each trains on as many. */
    private static final int LEAST_DIVIDED = 1024;

    /** The effort stops raising a regression's paths at this many paths times dates, which take about 200 MB. */
    private static final int MOST_PATH_DATES = 1 << 22;

    public enum Method {
        AUTO,
        LSM,
        SGBM,
        NESTED
    }

    public ValuationSettings withEffort(int newEffort) {
        return new ValuationSettings(
                method,
                trainingPaths,
                newEffort,
                basis,
                degree,
                bundles,
                trainingMeasure,
                weightedTraining,
                signOnly,
                innerPaths);
    }

    /** The paths on which each group of replicates trains a claim with so many dates. */
    public int pathsPerFit(int dates) {
        int plain = Math.max(trainingPaths / 4, Math.min(trainingPaths, LEAST_DIVIDED));
        return (int) Math.max(plain, Math.min((long) plain * effort, Integer.highestOneBit(MOST_PATH_DATES / dates)));
    }
}
