package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.statistics.Mean;
import java.util.List;

/**
 * The price of funding an exposure while both parties survive: {@code spread sum E(t_i) Sc(t_i-1) So(t_i-1) dt_i}. That is
 * FCA for the borrowing spread on discounted EE, and FBA for the lending spread on discounted ENE. MVA, ColVA and KVA are the same sum
 * on the discounted initial margin, collateral and capital.
 */
public final class FundingAdjustment {
    private FundingAdjustment() {}

    /** Takes a discounted exposure for each day, the valuation day first, and a spread per year. */
    public static Mean of(
            List<Mean> discountedExposure,
            double spread,
            CreditCurve theirs,
            CreditCurve ours,
            List<Integer> days,
            Quadrature rule) {
        return Mean.weightedSum(discountedExposure, weights(theirs, ours, days, rule))
                .times(spread);
    }

    /** What each date's discounted exposure is multiplied by, for a spread of 1. */
    public static double[] weights(CreditCurve theirs, CreditCurve ours, List<Integer> days, Quadrature rule) {
        return rule.weights(days.size(), date -> {
            int start = days.get(date - 1);
            return theirs.survival(start) * ours.survival(start) * Days.toYears(days.get(date) - start);
        });
    }
}
