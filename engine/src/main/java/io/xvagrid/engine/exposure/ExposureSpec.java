package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.adjustment.Quadrature;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What to simulate for a group of counterparties, and which figures to gather.
 *
 * @param days the valuation day, then the grid; a "date" in this package is a position in this list
 * @param quadrature how adjustments and EPE weigh those days
 * @param oneYearDay the day one year on, which ends the averages of EPE
 * @param measures of the undiscounted profiles, the job's own first
 * @param profiles false when only discounted exposures are wanted
 * @param allocation whether to split each set's exposure among its trades
 */
public record ExposureSpec(
        Simulator simulator,
        PathSampling sampling,
        int paths,
        List<Integer> days,
        Quadrature quadrature,
        int oneYearDay,
        List<PathMeasure> measures,
        ValuationSettings valuation,
        List<Double> pfeLevels,
        OwnTerms own,
        boolean profiles,
        boolean allocation) {
    public int blocks() {
        return PathBlocks.count(paths);
    }

    /** The measure of each pass over the paths, the risk-neutral one of prices first. */
    public List<PathMeasure> passMeasures() {
        return PassPurpose.of(this).stream().map(PassPurpose::measure).toList();
    }

    /** For what only a Gaussian model has, and a job with another is refused. */
    GaussianModel gaussian() {
        return ((GaussianSimulator) simulator).model();
    }

    public Tails tails() {
        return Tails.of(paths, pfeLevels);
    }

    /** The day whose value sets the collateral held on a date: the date's own day without an agreement. */
    public int callDay(CompiledSet set, int date) {
        return set.collateral() == null
                ? days.get(date)
                : Math.max(0, days.get(date) - set.collateral().marginPeriodDays());
    }

    /** The last date with any exposure, or 0. */
    public int lastDate(CompiledSet set) {
        int lastPayDay = set.lastPayDay();
        int date = 0;
        while (date + 1 < days.size() && callDay(set, date + 1) < lastPayDay) {
            date++;
        }
        return date;
    }

    /** The days after today on which a set is valued: its dates, and their collateral calls. */
    public int[] valuedDays(CompiledSet set) {
        return IntStream.rangeClosed(1, lastDate(set))
                .flatMap(date -> IntStream.of(days.get(date), callDay(set, date)))
                .filter(day -> day > 0)
                .distinct()
                .sorted()
                .toArray();
    }
}
