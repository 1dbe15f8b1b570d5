package io.xvagrid.engine.regression;

import org.jspecify.annotations.Nullable;

/**
 * What the training paths show on one date, a vector each.
 *
 * @param lead the combination of regressors along which the value bends most
 * @param leastNewVariance a regressor is left out if the others explain all but this share of its variance
 * @param normal whether the regressors are jointly normal
 * @param payoff the value on this date of exercising, or of the flows that become known; null if nothing happens
 * @param step to the next date; null on the last
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record TrainingDate(
        double[][] regressors,
        double[] lead,
        double leastNewVariance,
        boolean normal,
        double @Nullable [] payoff,
        @Nullable Step step) {
    /**
     * The way to the next date.
     *
     * @param discount realised on each path, with any change of measure: a price is the mean of this times the next value
     * @param gains of hedges over the step, discounted, whose conditional mean is zero
     * @param law of the next regressors, where it is known
     */
    public record Step(
            double[] discount, double[][] gains, @Nullable NormalStep law) {}

    /**
     * Under the next date's forward measure, regressor k is normal with the mean {@code decay[k] r[k] + shift[k]}.
     *
     * @param logBond the constant, then the slopes on the regressors, of the log of the bond to the next date
     */
    public record NormalStep(double[] decay, double[] shift, double[][] covariance, double[] logBond) {}
}
