package io.xvagrid.engine.resolve.leg;

import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import java.time.LocalDate;
import java.util.function.Consumer;

/** The exchanges of legs' notionals, and the exchange rates that reset them. Not thread-safe. */
public record Notionals(TimeAxis timeAxis, ExchangeRates exchangeRates, FlowLabels labels) {
    /** Every exchange after today. A received leg pays its notional at the start, and gets it back later. */
    public void addAll(ResolvedLeg leg, Consumer<Flow> flows) {
        Accrual first = leg.periods().get(0);
        if (leg.principal().initial()) {
            addOpening(leg, first, openingDay(leg, first), 1, flows);
        }
        if (leg.principal().isExchanged()) {
            leg.periods().forEach(period -> addAfter(leg, period, 1, flows));
        }
    }

    /** The day on which a period's notional is first outstanding. */
    public int openingDay(ResolvedLeg leg, Accrual period) {
        Accrual before = leg.payments().neighbour(period, -1);
        return before == null ? period.startDay() : closingDay(leg, before);
    }

    /** The payment of a period's whole notional on a day, times a weight. */
    public void addOpening(ResolvedLeg leg, Accrual period, int day, double weight, Consumer<Flow> flows) {
        add(leg, period, day, -weight * leg.notional(period), flows);
    }

    /** The intermediate and final exchanges that end the accruals of one payment, times a weight. */
    public void addAfter(ResolvedLeg leg, Accrual period, double weight, Consumer<Flow> flows) {
        Principal principal = leg.principal();
        for (Accrual accrual : leg.payments().accrualsOf(period)) {
            Accrual next = leg.payments().neighbour(accrual, 1);
            if (next == null ? !principal.atEnd() : !principal.intermediate()) {
                continue;
            }
            int day = closingDay(leg, accrual);
            if (next != null && principal.reset() == null) {
                add(leg, accrual, day, weight * (leg.notional(accrual) - leg.notional(next)), flows);
            } else {
                add(leg, accrual, day, weight * leg.notional(accrual), flows);
                if (next != null) {
                    addOpening(leg, next, day, weight, flows);
                }
            }
        }
    }

    /**
     * Passes on a period's flows, which are on its stated notional, as flows on the notional that it resets to.
     *
     * @param withConvexity whether they are to be valued with their convexity even where that notional is known
     */
    Consumer<Flow> resetting(ResolvedLeg leg, Accrual period, boolean withConvexity, Consumer<Flow> flows) {
        Principal.Reset reset = leg.principal().reset();
        if (reset == null || (reset.firstIsKnown() && leg.payments().neighbour(period, -1) == null)) {
            return withConvexity ? flow -> flow.accept(new AsProducts(null, flows)) : flows;
        }
        LocalDate fixing = leg.terms().calendar().shift(timeAxis.date(period.startDay()), -reset.fixingDays());
        ExchangeRates.Rate rate =
                exchangeRates.fixing(leg.place().at("fxReset"), reset.currency(), leg.currency(), timeAxis.day(fixing));
        double scale = (rate.observation() == null ? rate.value() : 1) / reset.spot();
        return rate.observation() == null && !withConvexity
                ? flow -> flows.accept(flow.times(scale))
                : flow -> flow.times(scale).accept(new AsProducts(rate.observation(), flows));
    }

    private int closingDay(ResolvedLeg leg, Accrual accrual) {
        int lag = leg.principal().lag();
        return lag == leg.terms().paymentLag()
                ? accrual.payDay()
                : timeAxis.day(leg.terms().payDate(timeAxis.date(accrual.endDay()), lag));
    }

    private void add(ResolvedLeg leg, Accrual period, int day, double received, Consumer<Flow> flows) {
        if (day > 0 && received != 0) {
            resetting(leg, period, false, labels.of(leg, null, 1, flows))
                    .accept(new FixedFlow(day, leg.sign() * received));
        }
    }
}
