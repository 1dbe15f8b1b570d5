package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;

/**
 * A caplet, paying {@code weight max(G - strike, 0)}, or a floorlet, paying {@code weight max(strike - G, 0)}.
 *
 * @param weight negative when sold
 * @param strike in units of G, so near 1
 */
public record Optionlet(int payDay, Growth growth, double weight, double strike, boolean call) implements RateFlow {
    @Override
    public void accept(Visitor visitor) {
        visitor.optionlet(this);
    }

    @Override
    public int knownDay() {
        return growth.knownDay();
    }

    @Override
    public boolean isOption() {
        return true;
    }

    @Override
    public double forwardAmount(Curve discount) {
        double forward = growth.forward(discount);
        return weight * Math.max(call ? forward - strike : strike - forward, 0);
    }

    @Override
    public Optionlet times(double factor) {
        return new Optionlet(payDay, growth, factor * weight, strike, call);
    }
}
