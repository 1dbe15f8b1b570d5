package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import java.util.List;
import java.util.Optional;

/**
 * A swap of fixed against floating, in the terms of Black's formula.
 *
 * @param annuity today's value of a rate of 1 on the fixed periods, positive
 * @param forward the fixed rate at which the swap is worth nothing
 * @param strike the fixed rate, averaged with the weights of the annuity
 * @param payer whether the fixed rate is paid
 */
record SwapRates(double annuity, double forward, double strike, boolean payer) {
    /** The rates of legs that are worth {@code value} today; empty unless some are fixed and some float. */
    static Optional<SwapRates> of(List<ResolvedLeg> legs, double value, Curve discount) {
        double annuity = 0;
        double fixedValue = 0;
        for (ResolvedLeg leg : legs) {
            for (Accrual period : leg.floating() == null ? leg.periods() : List.<Accrual>of()) {
                double weight = leg.sign() * leg.notional(period) * period.years() * discount.discount(period.payDay());
                annuity += weight;
                fixedValue += weight * leg.rate(period);
            }
        }
        return annuity == 0 || legs.stream().allMatch(leg -> leg.floating() == null)
                ? Optional.empty()
                : Optional.of(new SwapRates(
                        Math.abs(annuity), (fixedValue - value) / annuity, fixedValue / annuity, annuity < 0));
    }
}
