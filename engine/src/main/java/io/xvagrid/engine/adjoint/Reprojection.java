package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.DiscountedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Optionlet;

/** Restates a flow for a projection curve on which its rate grows some times as much. */
final class Reprojection implements Flow.Visitor {
    private final double ratio;
    private Flow result;

    private Reprojection(Flow flow, double ratio) {
        this.ratio = ratio;
        result = flow;
    }

    static Flow of(Flow flow, double ratio) {
        Reprojection visitor = new Reprojection(flow, ratio);
        if (ratio != 1) {
            flow.accept(visitor);
        }
        return visitor.result;
    }

    @Override
    public void fixed(FixedFlow flow) {}

    @Override
    public void floating(FloatingFlow flow) {
        result = new FloatingFlow(flow.payDay(), flow.growth(), ratio * flow.weight(), flow.constant());
    }

    @Override
    public void optionlet(Optionlet flow) {
        result = new Optionlet(flow.payDay(), flow.growth(), ratio * flow.weight(), flow.strike() / ratio, flow.call());
    }

    @Override
    public void discounted(DiscountedFlow flow) {
        result = new DiscountedFlow(
                flow.payDay(),
                flow.growth(),
                ratio * flow.weight(),
                flow.constant(),
                ratio * flow.divisorWeight(),
                flow.divisorConstant());
    }

    @Override
    public void contingent(ContingentFlow flow) {
        throw new IllegalArgumentException("a contingent flow has no adjoint");
    }
}
