package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import org.jspecify.annotations.Nullable;

/**
 * An index rate as {@code slope G + intercept}, which turns coupons and options on it into flows.
 *
 * @param growth G; absent when the rate is known, and then the slope is zero
 */
public record AffineRate(@Nullable Growth growth, double slope, double intercept) {
    public static AffineRate known(double rate) {
        return new AffineRate(null, 0, rate);
    }

    /** The simple rate {@code (accrued G - 1) / accrual}, where {@code accrued} is the growth already fixed. */
    public static AffineRate simple(Growth growth, double accrued, double accrual) {
        return new AffineRate(growth, accrued / accrual, -1 / accrual);
    }

    /** Today's forward, when G is the growth on this curve. */
    public double forward(Curve curve) {
        return growth == null ? intercept : slope * growth.forward(curve) + intercept;
    }

    /** Restates a rate on a projection curve's growth as one on the discount curve's, by their deterministic ratio. */
    public AffineRate onDiscountCurve(Curve projection, Curve discount) {
        if (growth == null) {
            return this;
        }
        if (growth.fixingDay() == 0 && !growth.compounded()) {
            return known(forward(projection));
        }
        if (projection.equals(discount)) {
            return this;
        }
        double ratio = StrictMath.exp(logGrowth(growth, projection) - logGrowth(growth, discount));
        return new AffineRate(growth.projectedOn(projection), slope * ratio, intercept);
    }

    /** The rate {@code weight L + constant}. */
    public AffineRate scaled(double weight, double constant) {
        return weight == 0 ? known(constant) : new AffineRate(growth, weight * slope, weight * intercept + constant);
    }

    /** Pays {@code weight L + constant}. */
    public LinearFlow coupon(int payDay, double weight, double constant) {
        double known = weight * intercept + constant;
        return growth == null ? new FixedFlow(payDay, known) : new FloatingFlow(payDay, growth, weight * slope, known);
    }

    /** Pays {@code weight max(L - strike, 0)} for a call, and {@code weight max(strike - L, 0)} for a put. */
    public Flow optionlet(int payDay, double weight, double strike, boolean call) {
        if (growth == null) {
            return new FixedFlow(payDay, weight * Math.max(call ? intercept - strike : strike - intercept, 0));
        }
        if (strike <= intercept) {
            // G is positive, so the rate always ends above such a strike.
            return call ? coupon(payDay, weight, -weight * strike) : new FixedFlow(payDay, 0);
        }
        return new Optionlet(payDay, growth, weight * slope, (strike - intercept) / slope, call);
    }

    /** Pays {@code notional accrual (L - strike) / (1 + accrual L)}. */
    public Flow fra(int payDay, double notional, double accrual, double strike) {
        double constant = notional * accrual * (intercept - strike);
        double divisor = 1 + accrual * intercept;
        return growth == null
                ? new FixedFlow(payDay, constant / divisor)
                : new DiscountedFlow(payDay, growth, notional * accrual * slope, constant, accrual * slope, divisor);
    }

    static double logGrowth(Growth growth, Curve curve) {
        return curve.logDiscount(growth.startDay()) - curve.logDiscount(growth.endDay());
    }
}
