package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.InitialMarginTerms;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A collateral agreement, in the reporting currency at today's exchange rate. A side that never posts has an infinite threshold.
 *
 * @param independentAmount added to the balance; positive when we hold it
 * @param balance today's variation margin, without the independent amount; empty for today's call
 * @param disputes over margin calls in the last two quarters that outlasted the margin period
 * @param currency that its amounts and its balance are fixed in
 * @param spread what the balance earns over the discount rate; empty where ColVA is not wanted
 */
public record CollateralTerms(
        double threshold,
        double ownThreshold,
        double minimumTransfer,
        double ownMinimumTransfer,
        double independentAmount,
        OptionalDouble balance,
        int marginPeriodDays,
        int disputes,
        int currency,
        OptionalDouble spread,
        @Nullable InitialMarginTerms initialMargin) {
    /** Variation margin alone, in the reporting currency. */
    public CollateralTerms(
            double threshold,
            double ownThreshold,
            double minimumTransfer,
            double ownMinimumTransfer,
            double independentAmount,
            OptionalDouble balance,
            int marginPeriodDays,
            int disputes) {
        this(
                threshold,
                ownThreshold,
                minimumTransfer,
                ownMinimumTransfer,
                independentAmount,
                balance,
                marginPeriodDays,
                disputes,
                0,
                OptionalDouble.empty(),
                null);
    }

    /** The largest exposure that triggers no call, before initial margin. */
    public double uncalled() {
        return threshold + minimumTransfer - independentAmount;
    }

    /** The variation margin due on a value. */
    public double call(double value) {
        return Math.max(value - threshold, 0) - Math.max(-value - ownThreshold, 0);
    }

    /** The variation margin held today. */
    public double openingBalance(double npv) {
        return balance.orElse(call(npv));
    }
}
