package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.FloatingFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.trade.LinearFlow;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a swaption or a caplet is an option on: fixed periods against floating flows, as seen today. Immutable. */
public final class ForwardSwap {
    private final int expiryDay;
    private final List<LinearFlow> floating;
    private final List<FixedFlow> annuity;
    /** Present for a caplet on an overnight rate, which is decided only at the end of its period. */
    private final @Nullable AffineRate compounding;

    private final double level;
    private final double forward;
    /** By day: how far the par rate moves for a unit rise in the logarithm of that day's bond. */
    private final NavigableMap<Integer, Double> exposures = new TreeMap<>();

    /** Takes a swap whose rates are on the projection curve. */
    public ForwardSwap(int expiryDay, ParSwap swap, Curve projection, Curve discount) {
        this.expiryDay = expiryDay;
        annuity = swap.annuity();
        floating = swap.floatingFlows(projection, discount);
        AffineRate first = swap.floating().get(0).rate();
        compounding = first.growth() != null
                        && first.growth().compounded()
                        && first.growth().endDay() == expiryDay
                ? first.onDiscountCurve(projection, discount)
                : null;
        level = swap.annuity(discount);
        forward = Flows.forwardValue(floating, discount) / level;
        LinearFlow.LinearVisitor bonds = new LinearFlow.LinearVisitor() {
            @Override
            public void fixed(FixedFlow flow) {
                exposures.merge(flow.payDay(), weight(flow) * flow.amount(), Double::sum);
            }

            @Override
            public void floating(FloatingFlow flow) {
                double amount = flow.forwardAmount(discount);
                double grown = weight(flow) * (amount - flow.constant());
                exposures.merge(flow.payDay(), weight(flow) * amount, Double::sum);
                exposures.merge(flow.growth().startDay(), grown, Double::sum);
                exposures.merge(flow.growth().endDay(), -grown, Double::sum);
            }

            private double weight(Flow flow) {
                return discount.discount(flow.payDay()) / level;
            }
        };
        flows(forward, 1).forEach(flow -> flow.acceptLinear(bonds));
    }

    public int expiryDay() {
        return expiryDay;
    }

    /** The last day on which it reads a curve. */
    public int lastDay() {
        return exposures.lastKey();
    }

    /** Today's value of a rate of 1 on the fixed periods. */
    public double level() {
        return level;
    }

    /** The par rate. */
    public double forward() {
        return forward;
    }

    /** The move in the par rate for a small shock that lowers the logarithm of each day's bond by the given amount. */
    double sensitivity(IntToDoubleFunction fall) {
        double sum = 0;
        for (Map.Entry<Integer, Double> exposure : exposures.entrySet()) {
            sum -= exposure.getValue() * fall.applyAsDouble(exposure.getKey());
        }
        return sum;
    }

    /** Today's value of an option on it. A call pays the fixed rate. */
    double price(Quoting quoting, double volatility, double strike, boolean call) {
        return level * quoting.payoff(forward, strike, volatility * Math.sqrt(varianceYears()), call);
    }

    /** A rate that is compounding loses its volatility in a straight line, which leaves a third of its period's variance. */
    private double varianceYears() {
        Growth growth = compounding == null ? null : compounding.growth();
        return growth == null ? Days.toYears(expiryDay) : Days.toYears(2 * growth.startDay() + growth.endDay()) / 3;
    }

    /** The same option as a trade, for a model to price. */
    CompiledTrade option(double strike, boolean call) {
        if (compounding != null) {
            Flow caplet = compounding.optionlet(
                    annuity.get(0).payDay(), annuity.get(0).amount(), strike, call);
            return new CompiledTrade("", List.of(new Holding(0, 1, List.of(caplet), null)));
        }
        ExerciseRight right = new ExerciseRight(
                1,
                ExerciseRight.Settlement.PHYSICAL,
                List.of(new ExerciseRight.Exercise(expiryDay, expiryDay, null)),
                flows(strike, call ? 1 : -1).stream()
                        .map(flow -> new ExerciseRight.Coupon(expiryDay, flow))
                        .toList());
        return new CompiledTrade("", List.of(new Holding(0, 1, List.of(), right)));
    }

    private List<LinearFlow> flows(double strike, double sign) {
        return Stream.concat(
                        floating.stream().map(flow -> flow.times(sign)),
                        annuity.stream().map(flow -> flow.times(-sign * strike)))
                .toList();
    }
}
