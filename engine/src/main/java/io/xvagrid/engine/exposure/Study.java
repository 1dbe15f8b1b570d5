package io.xvagrid.engine.exposure;

import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.PathSampling;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.valuation.ValuationSettings;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is to be found out about a group of counterparties.
 *
 * @param days the valuation day, then the grid
 * @param oneYearDay the day one year on, which ends the averages of EPE
 * @param measures of the undiscounted profiles, the job's own first
 * @param profiles false when only discounted exposures are wanted
 */
public record Study(
        Simulator simulator,
        PathSampling sampling,
        int paths,
        List<Integer> days,
        int oneYearDay,
        List<PathMeasure> measures,
        ValuationSettings valuation,
        List<Double> pfeLevels,
        OwnTerms own,
        boolean profiles,
        boolean allocation) {
    /** Paths are simulated and summed in blocks of this many, however a job is split. */
    public static final int BLOCK = 8192;

    public static int blocksOf(int paths) {
        return (paths - 1) / BLOCK + 1;
    }

    /** How many of a job's paths lie in a range of blocks. */
    public static int pathsIn(int paths, int firstBlock, int blocks) {
        return (int) Math.min(paths - (long) firstBlock * BLOCK, (long) blocks * BLOCK);
    }

    public int blocks() {
        return blocksOf(paths);
    }

    public Tails tails() {
        return Tails.of(paths, pfeLevels);
    }

    /** The day whose value sets the collateral held on a date: the date's own day without an agreement. */
    int callDay(CompiledSet set, int date) {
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
