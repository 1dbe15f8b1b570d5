package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;

/** A FRA's settlement: pays {@code (weight G + constant) / (divisorWeight G + divisorConstant)}. */
public record DiscountedFlow(
        int payDay, Growth growth, double weight, double constant, double divisorWeight, double divisorConstant)
        implements RateFlow {
    @Override
    public void accept(Visitor visitor) {
        visitor.discounted(this);
    }

    @Override
    public int knownDay() {
        return fixingDay();
    }

    @Override
    public boolean isOption() {
        return false;
    }

    @Override
    public double forwardAmount(Curve discount) {
        double forward = growth.forward(discount);
        return (weight * forward + constant) / (divisorWeight * forward + divisorConstant);
    }

    @Override
    public DiscountedFlow times(double factor) {
        return new DiscountedFlow(payDay, growth, factor * weight, factor * constant, divisorWeight, divisorConstant);
    }
}
