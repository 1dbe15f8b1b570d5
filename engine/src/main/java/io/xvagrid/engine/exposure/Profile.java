package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.ExpectedPositiveExposure;
import io.xvagrid.engine.statistics.Mean;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Exposure by date under one measure, the valuation date first. PFE has one value for each level. */
public record Profile(List<Mean> ee, List<Mean> ene, List<List<Mean>> pfe) {
    public List<Mean> effectiveEe() {
        return ExpectedPositiveExposure.effectiveEe(ee);
    }

    /** The highest PFE at the first level. */
    public Mean peakPfe() {
        return pfe.stream()
                .map(levels -> levels.get(0))
                .max(Comparator.comparingDouble(Mean::value))
                .orElse(Mean.ZERO);
    }

    /** The date-by-date sum of series of the same length. */
    public static List<Mean> sum(List<List<Mean>> series) {
        return series.size() == 1
                ? series.get(0)
                : IntStream.range(0, series.get(0).size())
                        .mapToObj(date ->
                                series.stream().map(means -> means.get(date)).reduce(Mean.ZERO, Mean::plus))
                        .toList();
    }
}
