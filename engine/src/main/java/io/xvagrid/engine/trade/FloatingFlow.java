package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;

/**
 * Pays {@code weight G + constant}: a term or compounded coupon with its spread. An averaged overnight coupon is one
 * such flow for each day's fixing.
 */
public record FloatingFlow(int payDay, Growth growth, double weight, double constant) implements LinearFlow, RateFlow {
    @Override
    public void acceptLinear(LinearVisitor visitor) {
        visitor.floating(this);
    }

    @Override
    public int knownDay() {
        return fixingDay();
    }

    @Override
    public double forwardAmount(Curve discount) {
        return weight * growth.forward(discount) + constant;
    }

    @Override
    public FloatingFlow times(double factor) {
        return new FloatingFlow(payDay, growth, factor * weight, factor * constant);
    }
}
