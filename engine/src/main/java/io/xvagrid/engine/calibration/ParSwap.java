package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.trade.AffineRate;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.Flows;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.LinearFlow;
import java.util.List;

/**
 * A fixed leg against a floating one, for a notional of 1. A deposit and a FRA are its one-period cases.
 *
 * @param annuity the accrual of each fixed period, on its payment day
 */
public record ParSwap(List<FixedFlow> annuity, List<Period> floating) {
    /** A floating period, whose rate is affine in the growth of the projection curve. */
    public record Period(int startDay, int payDay, double accrual, AffineRate rate) {}

    public double annuity(Curve discount) {
        return Flows.forwardValue(annuity, discount);
    }

    public double parRate(Curve projection, Curve discount) {
        return floatingValue(projection, discount) / annuity(discount);
    }

    public double floatingValue(Curve projection, Curve discount) {
        double value = 0;
        for (Period period : floating) {
            value += period.accrual() * period.rate().forward(projection) * discount.discount(period.payDay());
        }
        return value;
    }

    /** The floating leg, on the growths of the discount curve. */
    public List<LinearFlow> floatingFlows(Curve projection, Curve discount) {
        return floating.stream()
                .map(period -> period.rate()
                        .onDiscountCurve(projection, discount)
                        .coupon(period.payDay(), period.accrual(), 0))
                .toList();
    }

    /** A floating leg against its own periods, whose annuity is that of a spread on it. */
    public static ParSwap ofLeg(List<Period> floating) {
        return new ParSwap(
                floating.stream()
                        .map(period -> new FixedFlow(period.payDay(), period.accrual()))
                        .toList(),
                floating);
    }

    /** The last day on which the par rate reads a curve. */
    public int lastDay() {
        Period last = floating.get(floating.size() - 1);
        Growth growth = last.rate().growth();
        return Math.max(last.payDay(), growth == null ? 0 : growth.endDay());
    }
}
