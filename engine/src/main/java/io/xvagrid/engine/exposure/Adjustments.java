package io.xvagrid.engine.exposure;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Days;
import java.util.List;

/** The valuation adjustments, as positive amounts, and the one-year averages of exposure. */
public record Adjustments(Mean npv, Mean cva, Mean dva, Mean fca, Mean fba, Mean epe, Mean effectiveEpe) {
    /** Basel's alpha. */
    static final double IMM_MULTIPLIER = 1.4;

    public Mean eadImm() {
        return effectiveEpe.times(IMM_MULTIPLIER);
    }

    public Adjustments plus(Adjustments other) {
        return new Adjustments(
                npv.plus(other.npv),
                cva.plus(other.cva),
                dva.plus(other.dva),
                fca.plus(other.fca),
                fba.plus(other.fba),
                epe.plus(other.epe),
                effectiveEpe.plus(other.effectiveEpe));
    }

    /** {@code (1 - R) (S(t_i-1) - S(t_i))} for each date. */
    static double[] lossWeights(CreditCurve credit, List<Integer> days) {
        double[] weights = new double[days.size()];
        for (int date = 1; date < weights.length; date++) {
            weights[date] =
                    (1 - credit.recovery()) * (credit.survival(days.get(date - 1)) - credit.survival(days.get(date)));
        }
        return weights;
    }

    /** {@code Sc(t_i-1) So(t_i-1) dt_i} for each date. */
    static double[] fundingWeights(CreditCurve theirs, CreditCurve ours, List<Integer> days) {
        double[] weights = new double[days.size()];
        for (int date = 1; date < weights.length; date++) {
            int start = days.get(date - 1);
            weights[date] = theirs.survival(start) * ours.survival(start) * Days.toYears(days.get(date) - start);
        }
        return weights;
    }

    /** The time average over the dates up to a day; today's exposure if the grid has none that early. */
    static Mean average(List<Mean> exposures, List<Integer> days, int lastDay) {
        Mean sum = Mean.ZERO;
        int date = 0;
        while (date + 1 < days.size() && days.get(date + 1) <= lastDay) {
            date++;
            sum = sum.plus(days.get(date) - days.get(date - 1), exposures.get(date));
        }
        return date == 0 ? exposures.get(0) : sum.times(1.0 / days.get(date));
    }

    static Mean weighted(List<Mean> exposures, double[] weights) {
        Mean sum = Mean.ZERO;
        for (int date = 1; date < weights.length; date++) {
            sum = sum.plus(weights[date], exposures.get(date));
        }
        return sum;
    }
}
