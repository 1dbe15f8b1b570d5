package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import org.jspecify.annotations.Nullable;

/**
 * The random factor G by which money grows on a currency's simulated discount curve over a period. A floating rate is
 * affine in it: {@code 1 + tau L = ratio G}, where the projection curve's deterministic ratio goes into a flow's weights.
 * What is known today compiles to a {@link FixedFlow}, so no day here is negative.
 *
 * @param fixingDay for a term rate, the day on which {@code G = P(start) / P(end)} is read; at most {@code startDay}
 * @param compounded true for an overnight rate: G is the bank account's growth, and {@code fixingDay == startDay}
 * @param projection the curve whose ratio went into the flow's weights, if not the discount curve. Sensitivities need it. It is
 *     no part of G, so equality ignores it
 */
public record Growth(
        int fixingDay,
        int startDay,
        int endDay,
        boolean compounded,
        @Nullable Curve projection) implements Observable.Lognormal {
    public Growth(int fixingDay, int startDay, int endDay, boolean compounded) {
        this(fixingDay, startDay, endDay, compounded, null);
    }

    public static Growth term(int fixingDay, int startDay, int endDay) {
        return new Growth(fixingDay, startDay, endDay, false);
    }

    public static Growth overnight(int startDay, int endDay) {
        return new Growth(startDay, startDay, endDay, true);
    }

    @Override
    public int knownDay() {
        return compounded ? endDay : fixingDay;
    }

    @Override
    public int lastDay() {
        return endDay;
    }

    @Override
    public double forward(Curve curve) {
        return StrictMath.exp(AffineRate.logGrowth(this, curve));
    }

    Growth projectedOn(Curve curve) {
        return new Growth(fixingDay, startDay, endDay, compounded, curve);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Growth growth
                && fixingDay == growth.fixingDay
                && startDay == growth.startDay
                && endDay == growth.endDay
                && compounded == growth.compounded;
    }

    @Override
    public int hashCode() {
        return (endDay * 31 + startDay) * 31 + fixingDay;
    }
}
