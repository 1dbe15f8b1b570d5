package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.statistics.Mean;
import java.util.List;

/**
 * The expected loss from one party's default: {@code (1 - R) sum E(t_i) (S(t_i-1) - S(t_i))}, with R its recovery and S its
 * survival probability. That is CVA for the counterparty on discounted EE, and DVA for us on discounted ENE. The
 * trapezoid rule takes the mean of {@code E(t_i-1)} and {@code E(t_i)}.
 */
public final class CreditAdjustment {
    private CreditAdjustment() {}

    /** Takes a discounted exposure for each day, the valuation day first. */
    public static Mean of(List<Mean> discountedExposure, CreditCurve credit, List<Integer> days, Quadrature rule) {
        return Mean.weightedSum(discountedExposure, weights(credit, days, rule));
    }

    /** The same with each term times the other party's survival to the start of its interval. */
    public static Mean firstToDefault(
            List<Mean> discountedExposure, CreditCurve credit, CreditCurve other, List<Integer> days, Quadrature rule) {
        return Mean.weightedSum(
                discountedExposure,
                rule.weights(days.size(), date -> loss(credit, days, date) * other.survival(days.get(date - 1))));
    }

    /** What each date's discounted exposure is multiplied by, the valuation date's included. */
    public static double[] weights(CreditCurve credit, List<Integer> days, Quadrature rule) {
        return rule.weights(days.size(), date -> loss(credit, days, date));
    }

    private static double loss(CreditCurve credit, List<Integer> days, int date) {
        return (1 - credit.recovery()) * (credit.survival(days.get(date - 1)) - credit.survival(days.get(date)));
    }
}
