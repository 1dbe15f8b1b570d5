package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.List;

/** What can be said of flows without a model. */
public final class Flows {
    private Flows() {}

    /** The last day on which any is paid, or 0. */
    public static int lastPayDay(List<Flow> flows) {
        int last = 0;
        for (Flow flow : flows) {
            last = Math.max(last, flow.payDay());
        }
        return last;
    }

    /** The last day that any refers to, or 0. */
    public static int lastDay(List<Flow> flows) {
        int last = 0;
        for (Flow flow : flows) {
            last = Math.max(last, flow.lastDay());
        }
        return last;
    }

    /** The amount paid if the rate fixes at today's forward. For a linear flow, that is its expected amount. */
    public static double forwardAmount(Flow flow, Curve discount) {
        if (flow instanceof FixedFlow fixed) {
            return fixed.amount();
        }
        double growth = StrictMath.exp(AffineRate.logGrowth(((RateFlow) flow).growth(), discount));
        if (flow instanceof FloatingFlow floating) {
            return floating.weight() * growth + floating.constant();
        }
        if (flow instanceof Optionlet option) {
            return option.weight() * Math.max(option.call() ? growth - option.strike() : option.strike() - growth, 0);
        }
        DiscountedFlow fra = (DiscountedFlow) flow;
        return (fra.weight() * growth + fra.constant()) / (fra.divisorWeight() * growth + fra.divisorConstant());
    }

    /** The discounted forward amounts: today's value of fixed and floating flows, and the intrinsic value of others. */
    public static double forwardValue(List<? extends Flow> flows, Curve discount) {
        double sum = 0;
        for (Flow flow : flows) {
            sum += forwardAmount(flow, discount) * discount.discount(flow.payDay());
        }
        return sum;
    }

    /** A fixed or floating flow, times a number. */
    public static Flow times(Flow flow, double factor) {
        return flow instanceof FloatingFlow floating
                ? new FloatingFlow(
                        flow.payDay(), floating.growth(), factor * floating.weight(), factor * floating.constant())
                : new FixedFlow(flow.payDay(), factor * ((FixedFlow) flow).amount());
    }
}
