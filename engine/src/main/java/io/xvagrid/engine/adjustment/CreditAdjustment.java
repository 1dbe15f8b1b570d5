package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.statistics.Mean;
import java.util.List;

/**
 * The expected loss from one party's default: {@code (1 - R) sum E(t_i) (S(t_i-1) - S(t_i))}, with R its recovery and S its
 * survival probability. That is CVA for the counterparty on discounted EE, and DVA for us on discounted ENE.
 */
public final class CreditAdjustment {
    private CreditAdjustment() {}

    /** Takes a discounted exposure for each day, the valuation day first. */
    public static Mean of(List<Mean> discountedExposure, CreditCurve credit, List<Integer> days) {
        return Mean.weightedSum(discountedExposure, weights(credit, days));
    }

    /** What each date's discounted exposure is multiplied by. */
    public static double[] weights(CreditCurve credit, List<Integer> days) {
        double[] weights = new double[days.size()];
        for (int date = 1; date < weights.length; date++) {
            weights[date] =
                    (1 - credit.recovery()) * (credit.survival(days.get(date - 1)) - credit.survival(days.get(date)));
        }
        return weights;
    }
}
