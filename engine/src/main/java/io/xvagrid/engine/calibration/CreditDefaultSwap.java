package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.StepFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Protection from today, against ACT/360 premiums that accrue up to a default.
 *
 * @param premiumDays rising; the last is the end of the protection
 */
public record CreditDefaultSwap(List<Integer> premiumDays) {
    private static final double PREMIUM_DAYS_PER_YEAR = 360;
    private static final double MOST_HAZARD_RATE = 20;

    public int endDay() {
        return premiumDays.get(premiumDays.size() - 1);
    }

    /** Both legs are integrated exactly, taking the interest rate as constant between premiums and hazard steps. */
    public double parSpread(CreditCurve credit, Curve discount) {
        double protection = 0;
        double premiums = 0;
        double alive = 1;
        int start = 0;
        for (int end : premiumDays) {
            int from = start;
            while (from < end) {
                int to = Math.min(end, credit.hazard().nextChange(from));
                double defaults = credit.hazard().valueAfter(from) * Days.toYears(to - from);
                double decay = defaults + discount.logDiscount(from) - discount.logDiscount(to);
                protection += alive * defaults * meanDecay(decay);
                premiums +=
                        alive * defaults * ((from - start) * meanDecay(decay) + (to - from) * meanRampedDecay(decay));
                alive *= StrictMath.exp(-decay);
                from = to;
            }
            premiums += alive * (end - start);
            start = end;
        }
        return (1 - credit.recovery()) * protection * PREMIUM_DAYS_PER_YEAR / premiums;
    }

    /**
     * The hazard rate up to the end of each contract that gives it its spread.
     *
     * @param contracts with rising ends
     * @param leastRate 0, or below for a curve that only serves a sensitivity
     * @throws CalibrationException for the first spread that needs a lower, or an absurd, hazard rate
     */
    public static double[] hazardRates(
            List<CreditDefaultSwap> contracts, double[] spreads, double recovery, Curve discount, double leastRate) {
        int[] ends = contracts.stream().mapToInt(CreditDefaultSwap::endDay).toArray();
        double[] rates = new double[spreads.length];
        for (int i = 0; i < rates.length; i++) {
            int step = i;
            DoubleUnaryOperator excess = rate -> {
                rates[step] = rate;
                StepFunction hazard = new StepFunction(Arrays.copyOf(ends, step), Arrays.copyOf(rates, step + 1));
                return contracts.get(step).parSpread(new CreditCurve(recovery, hazard), discount) - spreads[step];
            };
            rates[i] = Roots.of(excess, leastRate, MOST_HAZARD_RATE, i);
        }
        return rates;
    }

    /** The integral of {@code exp(-x u)} for u from 0 to 1. */
    private static double meanDecay(double x) {
        return x == 0 ? 1 : -StrictMath.expm1(-x) / x;
    }

    /** The integral of {@code u exp(-x u)} for u from 0 to 1. */
    private static double meanRampedDecay(double x) {
        return Math.abs(x) < 1e-4 ? 0.5 - x / 3 + x * x / 8 : (meanDecay(x) - StrictMath.exp(-x)) / x;
    }
}
