package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import org.jspecify.annotations.Nullable;

/** Pays a known amount. */
public record FixedFlow(int payDay, double amount) implements LinearFlow {
    @Override
    public void acceptLinear(LinearVisitor visitor) {
        visitor.fixed(this);
    }

    @Override
    public @Nullable Growth growth() {
        return null;
    }

    @Override
    public int fixingDay() {
        return 0;
    }

    @Override
    public int knownDay() {
        return payDay;
    }

    @Override
    public int lastDay() {
        return payDay;
    }

    @Override
    public double forwardAmount(Curve discount) {
        return amount;
    }

    @Override
    public FixedFlow times(double factor) {
        return new FixedFlow(payDay, factor * amount);
    }
}
