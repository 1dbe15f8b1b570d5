package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;

/** Estimates the value on one date of a value on the next, as a function of the regressors. */
public interface ConditionalExpectation {
    /**
     * Fits one step backward.
     *
     * @param values each path's value on the next date; replaced by the value to carry back for holding on from this one
     */
    Fit stepBack(Workspace workspace, TrainingDate date, TrainingDate next, double[] values);
}
