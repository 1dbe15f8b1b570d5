package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.FxObservation;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Observable;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.ProductFlow;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Restates flows as products, which are valued with their convexity, and multiplies each by an exchange rate.
 *
 * @param fx absent for a rate of 1
 */
record AsProducts(@Nullable FxObservation fx, Consumer<Flow> flows) implements Flow.Visitor {
    @Override
    public void fixed(FixedFlow flow) {
        add(flow.payDay(), flow.amount(), null, null);
    }

    @Override
    public void floating(FloatingFlow flow) {
        add(flow.payDay(), flow.weight(), flow.growth(), null);
        add(flow.payDay(), flow.constant(), null, null);
    }

    @Override
    public void optionlet(Optionlet flow) {
        ProductFlow.Trigger inTheMoney = new ProductFlow.Trigger(flow.growth(), flow.strike(), flow.call());
        double weight = flow.call() ? flow.weight() : -flow.weight();
        add(flow.payDay(), weight, flow.growth(), inTheMoney);
        add(flow.payDay(), -weight * flow.strike(), null, inTheMoney);
    }

    @Override
    public void discounted(DiscountedFlow flow) {
        throw new IllegalArgumentException("no leg pays a FRA's settlement");
    }

    /** A leg refuses an exchange rate beside the terms that make these. */
    @Override
    public void contingent(ContingentFlow flow) {
        flows.accept(flow);
    }

    private void add(int payDay, double weight, @Nullable Growth growth, ProductFlow.@Nullable Trigger trigger) {
        PlanningMeter.charge(2L * PlanningMeter.FLOW);
        List<Observable.Lognormal> factors = Stream.<Observable.Lognormal>of(fx, growth)
                .filter(Objects::nonNull)
                .toList();
        flows.accept(
                factors.isEmpty() && trigger == null
                        ? new FixedFlow(payDay, weight)
                        : new ProductFlow(payDay, weight, factors, trigger));
    }
}
