package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;
import java.util.List;

/** Pays {@code weight R + constant} and some calls on R, which is a par swap rate or the difference of two. */
public record CmsFlow(int payDay, Rate rate, double weight, double constant, List<Call> calls)
        implements ContingentFlow {
    /** Pays {@code weight max(R - strike, 0)}. */
    public record Call(double weight, double strike) {}

    /** A par rate with a sign: the value of a swap's floating flows over that of its annuity. */
    public record Swap(int sign, List<LinearFlow> floating, List<FixedFlow> annuity) {}

    /** The sum of the swaps' signed par rates, on a day after today. */
    public record Rate(int fixingDay, List<Swap> swaps) implements Observable {
        @Override
        public int lastDay() {
            return swaps.stream()
                    .mapToInt(swap -> Math.max(Flows.lastDay(swap.floating()), Flows.lastDay(swap.annuity())))
                    .max()
                    .orElseThrow();
        }

        @Override
        public double forward(Curve discount) {
            double sum = 0;
            for (Swap swap : swaps) {
                sum += swap.sign()
                        * Flows.forwardValue(swap.floating(), discount)
                        / Flows.forwardValue(swap.annuity(), discount);
            }
            return sum;
        }
    }

    @Override
    public <R> R match(Cases<R> cases) {
        return cases.cms(this);
    }

    @Override
    public List<Observable> observables() {
        return List.of(rate);
    }

    @Override
    public boolean hasStrike() {
        return !calls.isEmpty();
    }

    @Override
    public double forwardAmount(Curve discount) {
        double forward = rate.forward(discount);
        double amount = weight * forward + constant;
        for (Call call : calls) {
            amount += call.weight() * Math.max(forward - call.strike(), 0);
        }
        return amount;
    }

    @Override
    public CmsFlow times(double factor) {
        return new CmsFlow(
                payDay,
                rate,
                factor * weight,
                factor * constant,
                calls.stream()
                        .map(call -> new Call(factor * call.weight(), call.strike()))
                        .toList());
    }
}
