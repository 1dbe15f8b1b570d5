package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.Fixings;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.RateIndex;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.resolve.trade.ResolvedLeg.Floating;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.LinearFlow;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Turns the periods of legs into flows, for one pass over the trades. Not thread-safe. */
final class Coupons {
    private final MarketData market;
    private final TimeAxis timeAxis;
    private final MissingFixings missing;
    /** By index, then by start day and fixing days. Trades daily the rates, and with them their growths. */
    private final Map<String, Map<Integer, AffineRate>> termRates = new HashMap<>();

    Coupons(MarketData market, MissingFixings missing) {
        this.market = market;
        this.timeAxis = market.timeAxis();
        this.missing = missing;
    }

    /** The coupons that are paid after today, times a weight. */
    void addAll(ResolvedLeg leg, double weight, Consumer<LinearFlow> flows) {
        for (Accrual period : leg.periods()) {
            add(leg, period, weight, flows);
        }
    }

    /** One period's coupon, times a weight, if it is paid after today. */
    void add(ResolvedLeg leg, Accrual period, double weight, Consumer<LinearFlow> flows) {
        if (period.payDay() <= 0) {
            return;
        }
        double amount = weight * leg.sign() * leg.notional(period) * period.years();
        double fixed = amount * leg.rate(period);
        Floating floating = leg.floating();
        if (floating == null) {
            flows.accept(new FixedFlow(period.payDay(), fixed));
        } else if (floating.averaged()) {
            RateIndex index = floating.index();
            for (Fixings.WeightedRate daily : market.fixings()
                    .averaged(
                            index,
                            timeAxis.date(period.startDay()),
                            timeAxis.date(period.endDay()),
                            missing.of(index, leg.place()))) {
                flows.accept(onDiscountCurve(index, daily.rate())
                        .coupon(
                                period.payDay(),
                                amount * floating.gearing() * daily.weight(),
                                daily.rate().growth() == null ? fixed : 0));
            }
        } else {
            flows.accept(
                    rate(leg.place(), floating, period).coupon(period.payDay(), amount * floating.gearing(), fixed));
        }
    }

    /** The exchanges of notional after today: out at the start, and back as it amortises and at the end. */
    static void addNotionals(ResolvedLeg leg, Consumer<Flow> flows) {
        double outstanding = 0;
        int day = leg.periods().get(0).startDay();
        for (Accrual period : leg.periods()) {
            double repaid = outstanding - leg.notional(period);
            if (day > 0 && repaid != 0) {
                flows.accept(new FixedFlow(day, leg.sign() * repaid));
            }
            outstanding = leg.notional(period);
            day = period.payDay();
        }
        if (day > 0) {
            flows.accept(new FixedFlow(day, leg.sign() * outstanding));
        }
    }

    /** A period's term or compounded rate, on the growth of its currency's discount curve. */
    AffineRate rate(FieldPath place, Floating floating, Accrual period) {
        RateIndex index = floating.index();
        if (index.overnight()) {
            return onDiscountCurve(
                    index,
                    market.fixings()
                            .compounded(
                                    index,
                                    timeAxis.date(period.startDay()),
                                    timeAxis.date(period.endDay()),
                                    missing.of(index, place)));
        }
        Map<Integer, AffineRate> rates = termRates.computeIfAbsent(index.name(), name -> new HashMap<>());
        int key = period.startDay() * (Conventions.MOST_LAG_DAYS + 1) + floating.fixingDays();
        AffineRate rate = rates.get(key);
        if (rate == null) {
            LocalDate fixing = index.fixingDate(timeAxis.date(period.startDay()), floating.fixingDays());
            rate = onDiscountCurve(index, market.fixings().term(index, fixing, missing.of(index, place)));
            rates.put(key, rate);
        }
        return rate;
    }

    private AffineRate onDiscountCurve(RateIndex index, AffineRate rate) {
        Curve projection = market.curves().projection(index);
        return rate.onDiscountCurve(projection, market.curves().discount(index.currency()));
    }
}
