package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pays a weight times the product of some growths and exchange rates, if its trigger is met. Sums of these make coupons in
 * arrears, coupons on a notional that resets, FX options, digitals and non-deliverable forwards.
 *
 * @param trigger absent if it is paid on every path
 */
public record ProductFlow(
        int payDay,
        double weight,
        List<Observable.Lognormal> factors,
        @Nullable Trigger trigger) implements ContingentFlow {
    /** Met where a rate ends strictly above a positive level, or else strictly below it. */
    public record Trigger(Observable.Lognormal rate, double level, boolean above) {}

    @Override
    public <R> R match(Cases<R> cases) {
        return cases.product(this);
    }

    @Override
    public List<Observable> observables() {
        List<Observable> all = new ArrayList<>(factors);
        if (trigger != null) {
            all.add(trigger.rate());
        }
        return all;
    }

    @Override
    public boolean hasStrike() {
        return trigger != null;
    }

    @Override
    public double forwardAmount(Curve discount) {
        double amount = weight;
        for (Observable factor : factors) {
            amount *= factor.forward(discount);
        }
        return trigger == null || trigger.rate().forward(discount) > trigger.level() == trigger.above() ? amount : 0;
    }

    @Override
    public ProductFlow times(double factor) {
        return new ProductFlow(payDay, factor * weight, factors, trigger);
    }
}
