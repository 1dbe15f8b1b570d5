package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.statistics.Mean;
import java.util.ArrayList;
import java.util.List;

/** Averages of EE over time, and the exposure at default that Basel's internal model method takes from them. */
public final class ExpectedPositiveExposure {
    /** Basel's alpha. */
    private static final double IMM_MULTIPLIER = 1.4;

    private ExpectedPositiveExposure() {}

    /** {@code sum EE(t_i) dt_i / sum dt_i} over the dates up to a day; today's exposure if the grid has none that early. */
    public static Mean average(List<Mean> ee, List<Integer> days, int lastDay, Quadrature rule) {
        int dates = (int) days.stream().filter(day -> day <= lastDay).count();
        if (dates == 1) {
            return ee.get(0);
        }
        double[] weights = rule.weights(dates, date -> days.get(date) - days.get(date - 1));
        return Mean.weightedSum(ee.subList(0, dates), weights).times(1.0 / days.get(dates - 1));
    }

    /** Effective EE: the highest EE so far, on each date. */
    public static List<Mean> effectiveEe(List<Mean> ee) {
        List<Mean> running = new ArrayList<>();
        Mean highest = Mean.ZERO;
        for (Mean mean : ee) {
            highest = mean.value() > highest.value() ? mean : highest;
            running.add(highest);
        }
        return running;
    }

    public static Mean ead(Mean effectiveEpe) {
        return effectiveEpe.times(IMM_MULTIPLIER);
    }
}
