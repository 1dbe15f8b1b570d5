package io.xvagrid.engine.statistics;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/**
 * The windows of {@link ExactTails}, with each value rounded to a bucket of its leading bits and equal ones counted. A
 * window then shrinks as paths are added. A bucket is at most 1/512 of its values wide, so its middle is within 0.1% of
 * the exact order statistic. A window's floor and ceiling are buckets, and each value packs a bucket with a count.
 */
record SketchedTails(ExactTails exact) implements Tails {
    private static final int DROPPED_BITS = 52 - 9;
    /** Room for a count of the most paths that a job may have. */
    private static final int COUNT_BITS = 28;

    /** A window seldom spans more than a doubling. */
    private static final int USUAL_BUCKETS = 512;

    @Override
    public double[] of(double[] exposures, double noise, Workspace workspace) {
        QuantileWindow[] windows = exact.windows(exposures, noise, workspace);
        Arrays.setAll(
                windows,
                level -> narrowed(rounded(windows[level]), exact.ranks().get(level)));
        return QuantileWindow.pack(windows);
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        return QuantileWindow.merge(first, second, exact.ranks(), this::narrowed);
    }

    @Override
    public double quantile(double[] tail, int level) {
        QuantileWindow window = QuantileWindow.unpack(tail, level);
        int left = exact.ranks().get(level) - window.above();
        if (left <= 0) {
            return Double.NaN;
        }
        long bucket = 0;
        for (int i = 0; i < window.values().length && bucket == 0; i++) {
            left -= countOf(window.values()[i]);
            bucket = left <= 0 ? bucketOf(window.values()[i]) : 0;
        }
        return window.floor() <= bucket && bucket <= window.ceiling() ? middle(bucket) : Double.NaN;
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
        return levels() * (QuantileWindow.HEADER + USUAL_BUCKETS);
    }

    /** Rounding keeps the order, so what the window says of the dropped values still holds. */
    private static QuantileWindow rounded(QuantileWindow window) {
        double[] counted = new double[window.values().length];
        Arrays.setAll(counted, i -> pack(bucket(window.values()[i]), 1));
        return new QuantileWindow(
                window.seen(), window.above(), bucket(window.floor()), bucket(window.ceiling()), counted);
    }

    /** With the places that are worth keeping, and each bucket once, from the top. */
    private QuantileWindow narrowed(QuantileWindow window, int rank) {
        int first = exact.firstKept(rank, window.seen());
        int last = exact.lastKept(rank, window.seen());
        double[] values = window.values();
        Arrays.sort(values);
        double[] kept = new double[values.length];
        int length = 0;
        int above = window.above();
        double floor = window.floor();
        double ceiling = window.ceiling();
        for (int i = values.length - 1, passed = above; i >= 0; passed += countOf(values[i--])) {
            long bucket = bucketOf(values[i]);
            int count = countOf(values[i]);
            int tooHigh = Math.min(count, Math.max(0, first - 1 - passed));
            int tooLow = Math.min(count - tooHigh, Math.max(0, passed + count - last));
            above += tooHigh;
            ceiling = tooHigh > 0 ? Math.min(ceiling, (double) bucket) : ceiling;
            floor = tooLow > 0 ? Math.max(floor, (double) bucket) : floor;
            int staying = count - tooHigh - tooLow;
            if (length > 0 && bucketOf(kept[length - 1]) == bucket) {
                kept[length - 1] += staying;
            } else if (staying > 0) {
                kept[length++] = pack(bucket, staying);
            }
        }
        return new QuantileWindow(window.seen(), above, floor, ceiling, Arrays.copyOf(kept, length));
    }

    private static int bucket(double exposure) {
        return (int) (Double.doubleToRawLongBits(exposure) >>> DROPPED_BITS);
    }

    private static double middle(long bucket) {
        return bucket == 0 ? 0 : Double.longBitsToDouble((2 * bucket + 1) << (DROPPED_BITS - 1));
    }

    private static double pack(long bucket, int count) {
        return (double) (bucket << COUNT_BITS | count);
    }

    private static long bucketOf(double packed) {
        return (long) packed >> COUNT_BITS;
    }

    private static int countOf(double packed) {
        return (int) ((long) packed & ((1L << COUNT_BITS) - 1));
    }
}
