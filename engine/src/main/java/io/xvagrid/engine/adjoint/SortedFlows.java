package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Optionlet;
import io.xvagrid.engine.trade.RateFlow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Flows by kind. The sweep has derivatives for all but the contingent ones. */
final class SortedFlows implements Flow.Visitor {
    final List<FixedFlow> fixed = new ArrayList<>();
    final List<FloatingFlow> floating = new ArrayList<>();

    /** Optionlets and FRAs. */
    final List<RateFlow> nonlinear = new ArrayList<>();

    /** Every number that those with a rate hold, in order. */
    final DoubleStream.Builder numbers = DoubleStream.builder();

    SortedFlows(List<? extends Flow> flows) {
        flows.forEach(flow -> flow.accept(this));
    }

    @Override
    public void fixed(FixedFlow flow) {
        fixed.add(flow);
    }

    @Override
    public void floating(FloatingFlow flow) {
        floating.add(flow);
        numbers.add(flow.weight()).add(flow.constant());
    }

    @Override
    public void optionlet(Optionlet flow) {
        nonlinear.add(flow);
        numbers.add(flow.weight()).add(flow.strike());
    }

    @Override
    public void discounted(DiscountedFlow flow) {
        nonlinear.add(flow);
        numbers.add(flow.weight())
                .add(flow.constant())
                .add(flow.divisorWeight())
                .add(flow.divisorConstant());
    }

    @Override
    public void contingent(ContingentFlow flow) {
        throw new IllegalArgumentException("a contingent flow has no adjoint");
    }
}
