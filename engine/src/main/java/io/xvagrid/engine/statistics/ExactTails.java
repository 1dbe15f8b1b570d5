package io.xvagrid.engine.statistics;

import io.xvagrid.kernels.Workspace;
import java.util.Collections;
import java.util.List;

/**
 * Finds exact order statistics from little memory (Munro and Paterson). Paths come in no order of size, so a quantile of all
 * of them lies near that of the ones seen so far, and only a window of values around it is kept. If it has left its window
 * all the same, that is known, and the paths must be tallied again with {@link #whole()}.
 *
 * @param ranks from the top, one for each level
 * @param reach half a window, in standard deviations of a rank among independent paths
 */
record ExactTails(int paths, List<Integer> ranks, double reach) implements Tails {
    /** A miss then has a chance of about 1e-15, or 1e-8 where antithetic pairs are equal. */
    static final double REACH = 8;

    private static final int SAMPLE = 256;

    /** A window is narrowed when it is this many times as long as it need be. */
    private static final double SLACK = 1.25;

    @Override
    public double[] of(double[] exposures, double noise, Workspace workspace) {
        return QuantileWindow.pack(windows(exposures, noise, workspace));
    }

    /** One for each level. */
    QuantileWindow[] windows(double[] exposures, double rounding, Workspace workspace) {
        double noise = asFloor(rounding);
        int n = workspace.size();
        int deepest = lastKept(Collections.max(ranks), n);
        double[] candidates = workspace.take();
        double floor = Math.max(noise, asFloor(likelyFloor(exposures, n, deepest, candidates)));
        int count = above(floor, exposures, n, candidates);
        if (count < deepest && floor > noise) {
            floor = noise;
            count = above(noise, exposures, n, candidates);
        }
        QuantileWindow all = new QuantileWindow(
                n, new int[Replicates.GROUPS], floor > noise ? floor : 0, Double.POSITIVE_INFINITY, candidates);
        QuantileWindow[] windows = new QuantileWindow[ranks.size()];
        for (int level = 0; level < windows.length; level++) {
            windows[level] = narrowed(all, count, ranks.get(level));
        }
        workspace.give(candidates);
        return windows;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        return QuantileWindow.merge(first, second, ranks, (both, rank) -> narrowed(both, both.values().length, rank));
    }

    /** The windows so far tell which values matter, so most blocks need no selection. */
    @Override
    public double[] add(double[] tail, double[] exposures, double noise, Workspace workspace) {
        QuantileWindow[] windows = new QuantileWindow[ranks.size()];
        double lowest = Double.POSITIVE_INFINITY;
        for (int level = 0; level < windows.length; level++) {
            windows[level] = QuantileWindow.unpack(tail, level);
            lowest = Math.min(lowest, windows[level].floor());
        }
        double[] candidates = workspace.take();
        double floor = Math.max(asFloor(noise), Math.nextDown(QuantileWindow.tagged(lowest, 0)));
        int count = above(floor, exposures, workspace.size(), candidates);
        for (int level = 0; level < windows.length; level++) {
            QuantileWindow wider = windows[level].with(workspace.size(), candidates, count);
            int rank = ranks.get(level);
            int needed = lastKept(rank, wider.seen()) - firstKept(rank, wider.seen()) + 1;
            windows[level] =
                    wider.values().length > SLACK * needed ? narrowed(wider, wider.values().length, rank) : wider;
        }
        workspace.give(candidates);
        // Tails outlive a block, so the collector would have to copy every new array.
        return QuantileWindow.packInto(tail, windows);
    }

    @Override
    public double quantile(double[] tail, int level) {
        return QuantileWindow.unpack(tail, level).atRank(ranks.get(level));
    }

    @Override
    public Mean estimate(double[] tail, int level) {
        QuantileWindow window = QuantileWindow.unpack(tail, level);
        int rank = ranks.get(level);
        double spread = spread(window, rank);
        if (Double.isNaN(spread)) {
            return Mean.exact(Double.NaN);
        }
        return Mean.ofQuantile(
                window.atRank(rank),
                window.groupsDownTo(rank),
                paths,
                spread / (lowerNeighbour(rank) - upperNeighbour(rank)));
    }

    /** A window that gives a quantile's two neighbours gives the quantile too. */
    @Override
    public boolean isComplete(double[] tail) {
        for (int level = 0; level < ranks.size(); level++) {
            if (Double.isNaN(spread(QuantileWindow.unpack(tail, level), ranks.get(level)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int levels() {
        return ranks.size();
    }

    @Override
    public int longest() {
        int seen = paths <= PathBlocks.SIZE ? paths : paths / 2;
        return ranks.stream()
                .mapToInt(rank -> QuantileWindow.HEADER + lastKept(rank, seen) - firstKept(rank, seen) + 1)
                .sum();
    }

    @Override
    public ExactTails whole() {
        return new ExactTails(paths, ranks, paths);
    }

    /** Between a rank's two neighbours; NaN if the window has lost either. */
    private double spread(QuantileWindow window, int rank) {
        return window.atRank(upperNeighbour(rank)) - window.atRank(lowerNeighbour(rank));
    }

    private QuantileWindow narrowed(QuantileWindow window, int count, int rank) {
        return window.keeping(count, firstKept(rank, window.seen()), lastKept(rank, window.seen()));
    }

    /** The highest place from the top that is kept for a rank, among so many paths. */
    int firstKept(int rank, int seen) {
        return (int) Math.max(1, Math.floor((double) upperNeighbour(rank) * seen / paths - halfWidth(rank, seen)));
    }

    int lastKept(int rank, int seen) {
        int lower = lowerNeighbour(rank);
        return (int) Math.min(lower, Math.ceil((double) lower * seen / paths + halfWidth(rank, seen)));
    }

    /** The density at a quantile is read between two places, about one standard deviation of its rank to either side. */
    int upperNeighbour(int rank) {
        return Math.max(1, rank - neighbourDistance(rank));
    }

    int lowerNeighbour(int rank) {
        return Math.min(paths, rank + neighbourDistance(rank));
    }

    private int neighbourDistance(int rank) {
        return 1 + (int) Math.sqrt(rank * (1 - (double) rank / paths));
    }

    /** With the highest tag, so that tagging moves no value from one side of it to the other. */
    private static double asFloor(double value) {
        return QuantileWindow.tagged(value, Replicates.GROUPS - 1);
    }

    /** From the hypergeometric law, with room for its skew where the counts are small. */
    private double halfWidth(int rank, int seen) {
        double share = (double) rank / paths;
        return seen == paths ? 0 : reach * (1 + Math.sqrt(seen * share * (1 - share) * (paths - seen) / paths));
    }

    /** A level that a sample says so many values are very likely above, which spares selecting among all the paths. */
    private static double likelyFloor(double[] exposures, int n, int needed, double[] sample) {
        double expected = SAMPLE * (double) needed / n;
        int rank = (int) (expected + 2 * Math.sqrt(expected)) + 2;
        if (n < 4 * SAMPLE || rank > SAMPLE / 2) {
            return 0;
        }
        int count = above(0, exposures, SAMPLE, sample);
        return count < rank ? 0 : Quickselect.select(sample, 0, count, count - rank);
    }

    /** Gathers the values above a floor, tagged with their groups. It compares by sign bit: a branch would be mispredicted. */
    private static int above(double floor, double[] values, int n, double[] out) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            out[count] = QuantileWindow.tagged(values[i], Replicates.groupOf(i));
            count += (int) (Double.doubleToRawLongBits(floor - values[i]) >>> 63);
        }
        return count;
    }
}
