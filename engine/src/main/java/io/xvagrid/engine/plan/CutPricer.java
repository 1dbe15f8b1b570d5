package io.xvagrid.engine.plan;

import io.xvagrid.engine.statistics.PathBlocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Estimates when each way of cutting a book would end, and picks the best. */
record CutPricer(Capacity capacity, int paths, int scenarios) {
    /** A task is kept below this where it can be, so that a lost one is soon made good. */
    static final double LONGEST_SECONDS = 8;

    /** What handing out and merging any task costs. */
    private static final double TASK_SECONDS = 0.005;

    /** What it costs to receive and merge a tally. A job's merges run one at a time. */
    private static final double MERGE_SECONDS_PER_BYTE = 5e-9;

    /** A task may take this many times as long as merging one tally from every slot, so that merging keeps up. */
    private static final double MERGE_HEADROOM = 10;

    /** Groups are equal in cost and not in sets, so the largest tally is about this many times the mean. */
    private static final double UNEVEN_TALLIES = 1.5;

    /** With more ranges of paths than this, tasks no longer end in waves. */
    private static final int DRIFTING_RANGES = 32;

    /** What a second of every slot's time, or of merging, counts for, beside a second of waiting. */
    private static final double WORK_CHARGE = 0.25;

    /** The numbers of tasks for each slot that are tried. */
    private static final List<Double> WAVES =
            List.of(0.0, 0.125, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 16.0, 32.0, 64.0);

    /** How a book is cut: into so many groups of counterparties, and each group's paths into ranges of so many blocks. */
    record Cut(int groups, int blocksPerRange) {}

    /**
     * A book's estimated seconds and bytes.
     *
     * @param draws for all the paths; every group pays them again
     * @param setup every range of paths pays it again
     * @param valuation on all the paths, which no cut repeats
     * @param largestShare of the setup and valuation that one counterparty has
     * @param fitBytes that go out to every range of paths
     * @param tallyBytes that come back from every range, if there are several
     * @param heapBytes that one task for the whole book would need
     */
    record Costs(
            int parties,
            double draws,
            double setup,
            double valuation,
            double largestShare,
            long fitBytes,
            long tallyBytes,
            long heapBytes) {}

    /** Tries each length of range, with as few groups as the heap allows and with as many as fill one wave of slots or more. */
    Cut best(Costs costs) {
        double forHeap = Math.ceil(costs.heapBytes() / (double) capacity.taskBytes());
        List<Cut> cuts = new ArrayList<>();
        for (int blocks = allBlocks(); blocks > 0; blocks /= 2) {
            for (double waves : WAVES) {
                double groups = Math.max(forHeap, Math.floor(waves * slotsPerScenario() / ranges(blocks)));
                cuts.add(new Cut((int) Math.max(1, Math.min(costs.parties(), groups)), blocks));
            }
        }
        return Collections.min(cuts, Comparator.comparingDouble(cut -> price(cut, costs)));
    }

    Cut none() {
        return new Cut(1, allBlocks());
    }

    /** The seconds until a cut ends, with charges for the work that it takes from other jobs and for over-long tasks. */
    private double price(Cut cut, Costs costs) {
        int ranges = ranges(cut.blocksPerRange());
        double pathShare = Math.min(1, (double) cut.blocksPerRange() * PathBlocks.SIZE / paths);
        double largestShare = Math.max(1.0 / cut.groups(), costs.largestShare());
        double longest = TASK_SECONDS
                + costs.draws() * pathShare
                + largestShare * (costs.setup() + costs.valuation() * pathShare);
        double tasks = (double) cut.groups() * ranges;
        double work = tasks * TASK_SECONDS + cut.groups() * costs.draws() + ranges * costs.setup() + costs.valuation();
        double taskBytes = ranges == 1 ? 0 : (double) (costs.fitBytes() + costs.tallyBytes()) / cut.groups();
        double heldBytes = ranges == 1 ? 1 : UNEVEN_TALLIES * (double) Math.max(1, costs.tallyBytes()) / cut.groups();
        // Tasks are held back once they fill the heap for partials, and so are those of other jobs.
        double usable = Math.min(capacity.slots(), Math.max(1, capacity.partialBytes() / heldBytes)) / scenarios;
        double simulating = longest;
        if (tasks > usable) {
            // A few long tasks end in waves. Many ranges drift apart, and the last ones leave slots idle for half a
            // task.
            double inWaves = Math.ceil(tasks / usable) * work / tasks;
            simulating = Math.max(longest, ranges > DRIFTING_RANGES ? work / usable + longest / 2 : inWaves);
        }
        // The last wave's tallies are merged once the simulation has ended, and the others meanwhile.
        double mergingWave = MERGE_SECONDS_PER_BYTE * taskBytes * Math.min(tasks, usable) * scenarios;
        double merging = MERGE_SECONDS_PER_BYTE * taskBytes * tasks * scenarios;
        double merged = Math.max(simulating + mergingWave, longest + merging);
        // A further task for each group turns its merged ranges into figures.
        double finishing =
                ranges == 1 ? 0 : TASK_SECONDS + costs.setup() * Math.max(largestShare, 1 / slotsPerScenario());
        double overLong = Math.max(0, longest - Math.max(LONGEST_SECONDS, MERGE_HEADROOM * mergingWave));
        return merged + finishing + WORK_CHARGE * (work / usable + merging) + overLong * Math.max(1, tasks / usable);
    }

    private int allBlocks() {
        return Integer.highestOneBit(2 * PathBlocks.count(paths) - 1);
    }

    private int ranges(int blocksPerRange) {
        return (PathBlocks.count(paths) - 1) / blocksPerRange + 1;
    }

    private double slotsPerScenario() {
        return (double) capacity.slots() / scenarios;
    }
}
