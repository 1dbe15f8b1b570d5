package io.xvagrid.engine.statistics;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/**
 * The windows of {@link ExactTails}, with each value rounded to a bucket of its leading bits, and the paths of each bucket
 * and group counted. A window then shrinks as paths are added. A bucket is at most 1/512 of its values wide, so its middle
 * is within 0.1% of the exact order statistic.
 *
 * <p>Buckets are kept or dropped whole. A window's floor and ceiling are the lowest and the highest bucket that it counts in
 * full, and each of its values is a cell: a bucket, a group and a count in one number.
 */
record SketchedTails(ExactTails exact) implements Tails {
    private static final int DROPPED_BITS = 52 - 9;

    /** Room for a count of the most paths that a job may have. */
    private static final int COUNT_BITS = 28;

    /** A window seldom has more. */
    private static final int USUAL_CELLS = 384;

    @Override
    public double[] of(double[] exposures, double noise, Workspace workspace) {
        QuantileWindow[] windows = exact.windows(exposures, noise, workspace);
        double[] cells = workspace.take();
        Arrays.setAll(
                windows,
                level -> narrowed(
                        rounded(windows[level], exposures, noise, cells),
                        exact.ranks().get(level)));
        workspace.give(cells);
        return QuantileWindow.pack(windows);
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        return QuantileWindow.merge(first, second, exact.ranks(), this::narrowed);
    }

    @Override
    public double quantile(double[] tail, int level) {
        long bucket = bucketAt(QuantileWindow.unpack(tail, level), exact.ranks().get(level));
        return bucket < 0 ? Double.NaN : middle(bucket);
    }

    /** The error includes the rounding to a bucket's middle. */
    @Override
    public Mean estimate(double[] tail, int level) {
        QuantileWindow window = QuantileWindow.unpack(tail, level);
        int rank = exact.ranks().get(level);
        long bucket = bucketAt(window, rank);
        long upper = bucketAt(window, exact.upperNeighbour(rank));
        long lower = bucketAt(window, exact.lowerNeighbour(rank));
        if (upper < 0 || lower < 0) {
            return Mean.exact(Double.NaN);
        }
        int[] above = window.above().clone();
        int between = 0;
        for (double cell : window.values()) {
            above[groupOf(cell)] += bucketOf(cell) >= bucket ? countOf(cell) : 0;
            between += lower <= bucketOf(cell) && bucketOf(cell) <= upper ? countOf(cell) : 0;
        }
        double spacing = between == 0 ? 0 : (lowerEdge(upper + 1) - lowerEdge(lower)) / between;
        double width = bucket == 0 ? 0 : lowerEdge(bucket + 1) - lowerEdge(bucket);
        return Mean.ofQuantile(middle(bucket), above, exact.paths(), spacing).widened(width / Math.sqrt(12));
    }

    @Override
    public int levels() {
        return exact.levels();
    }

    @Override
    public Tails whole() {
        return new SketchedTails(exact.whole());
    }

    @Override
    public int longest() {
        return levels() * (QuantileWindow.HEADER + USUAL_CELLS);
    }

    /** The bucket at a place from the top: 0 for no exposure, and -1 if it may have been dropped. */
    private static long bucketAt(QuantileWindow window, int rank) {
        int left = rank - window.countAbove();
        if (left <= 0) {
            return -1;
        }
        for (double cell : window.values()) {
            left -= countOf(cell);
            if (left <= 0) {
                return bucketOf(cell);
            }
        }
        return window.floor() == 0 ? 0 : -1;
    }

    /** A block's paths in all the buckets that its exact window reaches into. */
    private static QuantileWindow rounded(QuantileWindow window, double[] exposures, double noise, double[] cells) {
        long floor = bucket(window.floor());
        long ceiling = bucket(window.ceiling());
        double least = Math.max(Math.nextUp(noise), lowerEdge(floor));
        int[] above = new int[Replicates.GROUPS];
        int count = 0;
        for (int path = 0; path < window.seen(); path++) {
            if (exposures[path] >= least) {
                long bucket = bucket(exposures[path]);
                if (bucket > ceiling) {
                    above[Replicates.groupOf(path)]++;
                } else {
                    cells[count++] = cell(bucket, Replicates.groupOf(path));
                }
            }
        }
        return new QuantileWindow(window.seen(), above, (double) floor, (double) ceiling, Arrays.copyOf(cells, count));
    }

    /** With the buckets that hold the places worth keeping, from the top, and one cell for each bucket and group. */
    private QuantileWindow narrowed(QuantileWindow window, int rank) {
        int first = exact.firstKept(rank, window.seen());
        int last = exact.lastKept(rank, window.seen());
        double[] cells = window.values();
        Arrays.sort(cells);
        double[] kept = new double[cells.length];
        int length = 0;
        int[] above = window.above().clone();
        double floor = window.floor();
        double ceiling = window.ceiling();
        int passed = window.countAbove();
        for (int end = cells.length, start = end; end > 0; end = start) {
            long bucket = bucketOf(cells[end - 1]);
            int inBucket = 0;
            while (start > 0 && bucketOf(cells[start - 1]) == bucket) {
                inBucket += countOf(cells[--start]);
            }
            if (bucket < floor || (passed >= last && bucket <= ceiling)) {
                floor = Math.max(floor, bucket + 1.0);
                break;
            }
            passed += inBucket;
            boolean tooHigh = bucket > ceiling || passed < first;
            ceiling = tooHigh ? Math.min(ceiling, bucket - 1.0) : ceiling;
            for (int i = end - 1; i >= start; i--) {
                if (tooHigh) {
                    above[groupOf(cells[i])] += countOf(cells[i]);
                } else if (i < end - 1 && groupOf(cells[i]) == groupOf(cells[i + 1])) {
                    kept[length - 1] += countOf(cells[i]);
                } else {
                    kept[length++] = cells[i];
                }
            }
        }
        return new QuantileWindow(window.seen(), above, floor, ceiling, Arrays.copyOf(kept, length));
    }

    private static long bucket(double exposure) {
        return Double.doubleToRawLongBits(exposure) >>> DROPPED_BITS;
    }

    private static double lowerEdge(long bucket) {
        return Double.longBitsToDouble(bucket << DROPPED_BITS);
    }

    private static double middle(long bucket) {
        return bucket == 0 ? 0 : (lowerEdge(bucket) + lowerEdge(bucket + 1)) / 2;
    }

    /** Of one path. */
    private static double cell(long bucket, int group) {
        return (double) ((bucket * Replicates.GROUPS + group) << COUNT_BITS | 1);
    }

    private static long bucketOf(double cell) {
        return ((long) cell >> COUNT_BITS) / Replicates.GROUPS;
    }

    private static int groupOf(double cell) {
        return (int) (((long) cell >> COUNT_BITS) % Replicates.GROUPS);
    }

    private static int countOf(double cell) {
        return (int) ((long) cell & ((1L << COUNT_BITS) - 1));
    }
}
