package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The index rate L of one period, before gearing and spread, as something to pay on. */
public sealed interface CouponRate {
    /** Pays {@code weight max(L - strike, 0)}, or as a put {@code weight max(strike - L, 0)}. */
    record Option(double weight, double strike, boolean call) {}

    /** Pays {@code weight L + constant}, and some options on L. */
    record Payoff(double weight, double constant, List<Option> options) {}

    double forward(Curve discount);

    /** The day on which it is wholly known; 0 if it already is. */
    int knownDay();

    void pay(int payDay, Payoff payoff, Consumer<Flow> flows);

    /** A term or overnight rate, or one that is known. */
    record OfIndex(AffineRate rate) implements CouponRate {
        @Override
        public double forward(Curve discount) {
            return rate.forward(discount);
        }

        @Override
        public int knownDay() {
            return rate.growth() == null ? 0 : rate.growth().knownDay();
        }

        @Override
        public void pay(int payDay, Payoff payoff, Consumer<Flow> flows) {
            if (payoff.weight() != 0
                    || payoff.constant() != 0
                    || payoff.options().isEmpty()) {
                flows.accept(rate.coupon(payDay, payoff.weight(), payoff.constant()));
            }
            payoff.options()
                    .forEach(option ->
                            flows.accept(rate.optionlet(payDay, option.weight(), option.strike(), option.call())));
        }
    }

    /** Swap rates that are still to fix. */
    record OfSwaps(CmsFlow.Rate rate) implements CouponRate {
        @Override
        public double forward(Curve discount) {
            return rate.forward(discount);
        }

        @Override
        public int knownDay() {
            return rate.fixingDay();
        }

        /** A put is the call less the rate plus the strike. */
        @Override
        public void pay(int payDay, Payoff payoff, Consumer<Flow> flows) {
            double weight = payoff.weight();
            double constant = payoff.constant();
            List<CmsFlow.Call> calls = new ArrayList<>();
            for (Option option : payoff.options()) {
                calls.add(new CmsFlow.Call(option.weight(), option.strike()));
                if (!option.call()) {
                    weight -= option.weight();
                    constant += option.weight() * option.strike();
                }
            }
            flows.accept(new CmsFlow(payDay, rate, weight, constant, List.copyOf(calls)));
        }
    }
}
