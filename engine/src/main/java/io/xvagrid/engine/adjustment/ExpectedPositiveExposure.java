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
    public static Mean average(List<Mean> ee, List<Integer> days, int lastDay) {
        Mean sum = Mean.ZERO;
        int date = 0;
        while (date + 1 < days.size() && days.get(date + 1) <= lastDay) {
            date++;
            sum = sum.plus(days.get(date) - days.get(date - 1), ee.get(date));
        }
        return date == 0 ? ee.get(0) : sum.times(1.0 / days.get(date));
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
