package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.Fixings;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.CompoundedFlow;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.v1.Compounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Turns the periods of legs into flows, for one pass over the trades. Not thread-safe. */
public final class Coupons {
    private final MarketData market;
    private final PeriodRates rates;
    private final Notionals notionals;

    public Coupons(MarketData market, MissingFixings missing, Notionals notionals) {
        this.market = market;
        this.notionals = notionals;
        rates = new PeriodRates(market, missing);
    }

    /** The coupons that are paid after today, times a weight. */
    public void addAll(ResolvedLeg leg, double weight, Consumer<Flow> flows) {
        for (Accrual period : leg.periods()) {
            add(leg, period, weight, flows);
        }
    }

    /** One payment's coupons, times a weight, if it is made after today. */
    public void add(ResolvedLeg leg, Accrual period, double weight, Consumer<Flow> flows) {
        if (period.payDay() <= 0) {
            return;
        }
        if (leg.payments().compound()) {
            addCompounded(leg, period, weight * leg.sign(), labelled(leg, period, weight, flows));
        } else if (leg.payments().areGrouped()) {
            leg.payments()
                    .accrualsOf(period)
                    .forEach(accrual ->
                            addSimple(leg, accrual, period.payDay(), weight, labelled(leg, accrual, weight, flows)));
        } else {
            addSimple(leg, period, period.payDay(), weight, labelled(leg, period, weight, flows));
        }
    }

    /** A term index's rate for a period, on the growth of its currency's discount curve. */
    public AffineRate termRate(FieldPath place, Floating floating, Accrual period) {
        return rates.term(place, floating, floating.index(), period);
    }

    /** Labels the flows that pass as those of a leg's accrual. */
    public Consumer<Flow> labelled(ResolvedLeg leg, Accrual accrual, double weight, Consumer<Flow> flows) {
        return notionals.labels().of(leg, accrual, weight, flows);
    }

    /** The index rate of one accrual of a floating leg. */
    public CouponRate rate(ResolvedLeg leg, Accrual accrual) {
        return rates.single(leg, Objects.requireNonNull(leg.floating()), accrual);
    }

    /** Pays some function of that rate. */
    public void pay(ResolvedLeg leg, Accrual accrual, int payDay, CouponRate.Payoff payoff, Consumer<Flow> flows) {
        boolean shifted = Objects.requireNonNull(leg.floating()).timing() != Floating.Timing.NATURAL;
        rate(leg, accrual).pay(payDay, payoff, notionals.resetting(leg, accrual, shifted, flows));
    }

    /**
     * What a floating accrual pays for an amount that its rate multiplies. With a gearing g and a spread s, a cap C takes off
     * {@code max(g L + s - C, 0)}, which is |g| options on L struck at {@code (C - s) / g}. A floor adds the like.
     */
    public static CouponRate.Payoff payoff(ResolvedLeg leg, Accrual accrual, double amount) {
        Floating floating = Objects.requireNonNull(leg.floating());
        Floating.Bounds bounds = floating.bounds();
        double gearing = floating.gearings().valueAfter(accrual.stepDay());
        double spread = floating.daily().compoundedSpread() ? 0 : leg.rate(accrual);
        double constant = bounds.optionsOnly() ? 0 : amount * spread;
        List<CouponRate.Option> options = new ArrayList<>(0);
        for (int side = 1; side >= -1; side -= 2) {
            StepFunction limits = side > 0 ? bounds.caps() : bounds.floors();
            if (limits == null) {
                continue;
            }
            double room = limits.valueAfter(accrual.stepDay()) - spread;
            if (gearing == 0) {
                constant -= side * amount * Math.max(-side * room, 0);
            } else {
                options.add(
                        new CouponRate.Option(-side * amount * Math.abs(gearing), room / gearing, side * gearing > 0));
            }
        }
        return new CouponRate.Payoff(bounds.optionsOnly() ? 0 : amount * gearing, constant, options);
    }

    private void addSimple(ResolvedLeg leg, Accrual accrual, int payDay, double weight, Consumer<Flow> flows) {
        double amount = weight * leg.sign() * leg.notional(accrual) * accrual.years();
        Floating floating = leg.floating();
        if (floating == null) {
            notionals.resetting(leg, accrual, false, flows).accept(new FixedFlow(payDay, amount * leg.rate(accrual)));
            return;
        }
        CouponRate.Payoff payoff = payoff(leg, accrual, amount);
        if (!leg.isLinear()) {
            pay(leg, accrual, payDay, payoff, flows);
            return;
        }
        List<Fixings.WeightedRate> parts = rates.parts(leg, floating, accrual);
        for (int i = 0; i < parts.size(); i++) {
            Fixings.WeightedRate part = parts.get(i);
            flows.accept(part.rate()
                    .coupon(payDay, payoff.weight() * part.weight(), i == parts.size() - 1 ? payoff.constant() : 0));
        }
    }

    /**
     * Each accrual turns the amount A so far into {@code (A + N) M - N}, for its notional N and {@code M = 1 + t rate}. Straight
     * compounding has the spread in that rate. The others add {@code N t spread}: flat to A, and spread-exclusive at the end.
     */
    private void addCompounded(ResolvedLeg leg, Accrual period, double weight, Consumer<Flow> flows) {
        Floating floating = leg.floating();
        Compounding method = leg.payments().compounding();
        List<CompoundedFlow.Period> steps = new ArrayList<>();
        double carried = 0;
        double atEnd = 0;
        for (Accrual accrual : leg.payments().accrualsOf(period)) {
            double notional = weight * leg.notional(accrual);
            double apart = floating == null || method == Compounding.COMPOUNDING_STRAIGHT ? 0 : leg.rate(accrual);
            AffineRate rate = floating == null
                    ? AffineRate.known(0)
                    : rates.affine(leg, floating, accrual)
                            .scaled(floating.gearings().valueAfter(accrual.stepDay()), 0);
            steps.add(new CompoundedFlow.Period(
                    notional + carried,
                    rate.scaled(accrual.years(), 1 + accrual.years() * (leg.rate(accrual) - apart))));
            double simple = notional * accrual.years() * apart;
            carried = method == Compounding.COMPOUNDING_FLAT ? simple - notional : -notional;
            atEnd += method == Compounding.COMPOUNDING_FLAT ? 0 : simple;
        }
        if (steps.stream().allMatch(step -> step.factor().growth() == null)) {
            atEnd += CompoundedFlow.forwardBalance(steps, market.curves().discount(leg.currency()));
        } else {
            flows.accept(new CompoundedFlow(period.payDay(), List.copyOf(steps)));
        }
        flows.accept(new FixedFlow(period.payDay(), carried + atEnd));
    }
}
