package io.xvagrid.engine.exposure;

import java.util.OptionalDouble;

/**
 * A collateral agreement, in the reporting currency. A side that never posts has an infinite threshold.
 *
 * @param independentAmount added to the balance; positive when we hold it
 * @param balance today's variation margin, without the independent amount; empty for today's call
 * @param disputes over margin calls in the last two quarters that outlasted the margin period
 */
public record CollateralTerms(
        double threshold,
        double ownThreshold,
        double minimumTransfer,
        double ownMinimumTransfer,
        double independentAmount,
        OptionalDouble balance,
        int marginPeriodDays,
        int disputes) {

    /** The variation margin due on a value. */
    public double call(double value) {
        return Math.max(value - threshold, 0) - Math.max(-value - ownThreshold, 0);
    }

    /** The variation margin held today. */
    public double openingBalance(double npv) {
        return balance.orElse(call(npv));
    }
}
