package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.List;

/** What can be said of flows without a model. */
public final class Flows {
    private Flows() {}

    /** The last day on which any is paid, or 0. */
    public static int lastPayDay(List<? extends Flow> flows) {
        int last = 0;
        for (Flow flow : flows) {
            last = Math.max(last, flow.payDay());
        }
        return last;
    }

    /** The last day that any refers to, or 0. */
    public static int lastDay(List<? extends Flow> flows) {
        int last = 0;
        for (Flow flow : flows) {
            last = Math.max(last, flow.lastDay());
        }
        return last;
    }

    /** The discounted forward amounts: today's value of fixed and floating flows, and the intrinsic value of others. */
    public static double forwardValue(List<? extends Flow> flows, Curve discount) {
        double sum = 0;
        for (Flow flow : flows) {
            sum += flow.forwardAmount(discount) * discount.discount(flow.payDay());
        }
        return sum;
    }
}
