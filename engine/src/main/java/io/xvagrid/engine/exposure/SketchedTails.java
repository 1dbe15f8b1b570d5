package io.xvagrid.engine.exposure;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Counts of the largest positive values by their leading bits, from the top, each packed with its bucket in one number. A bucket is at
 * most 1/512 of its values wide, so its middle is within 0.1% of the exact order statistic.
 */
record SketchedTails(List<Integer> ranks) implements Tails {
    private static final int DROPPED_BITS = 52 - 9;
    /** Room for a count of the most paths that a job may have. */
    private static final int COUNT_BITS = 28;

    /** Tails seldom span more than eight doublings. */
    private static final int USUAL_BUCKETS = 8 * 512;

    @Override
    public double[] of(double[] exposures, double noise, Workspace workspace) {
        int kept = Collections.max(ranks);
        int highest = 0;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < workspace.size(); i++) {
            int bucket = bucket(exposures[i], noise);
            highest = Math.max(highest, bucket);
            lowest = Math.min(lowest, bucket == 0 ? lowest : bucket);
        }
        // The last count gathers the zeros.
        int[] counts = new int[Math.max(0, highest - lowest + 1) + 1];
        for (int i = 0; i < workspace.size(); i++) {
            counts[Math.min(highest - bucket(exposures[i], noise), counts.length - 1)]++;
        }
        double[] tail = new double[Math.min(counts.length, workspace.size())];
        int length = 0;
        for (int i = 0, total = 0; i < counts.length - 1 && total < kept; total += counts[i++]) {
            if (counts[i] > 0) {
                tail[length++] = pack(highest - i, counts[i]);
            }
        }
        return Arrays.copyOf(tail, length);
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        int kept = Collections.max(ranks);
        double[] tail = new double[first.length + second.length];
        int length = 0;
        long total = 0;
        for (int i = 0, j = 0; (i < first.length || j < second.length) && total < kept; ) {
            long bucket = bucketOf(Math.max(i < first.length ? first[i] : 0, j < second.length ? second[j] : 0));
            long count = i < first.length && bucketOf(first[i]) == bucket ? countOf(first[i++]) : 0;
            count += j < second.length && bucketOf(second[j]) == bucket ? countOf(second[j++]) : 0;
            tail[length++] = pack(bucket, count);
            total += count;
        }
        return Arrays.copyOf(tail, length);
    }

    @Override
    public double quantile(double[] tail, int level) {
        int rank = ranks.get(level);
        long total = 0;
        for (double packed : tail) {
            total += countOf(packed);
            if (total >= rank) {
                return Double.longBitsToDouble((2 * bucketOf(packed) + 1) << (DROPPED_BITS - 1));
            }
        }
        return 0;
    }

    @Override
    public int levels() {
        return ranks.size();
    }

    @Override
    public Tails whole() {
        return this;
    }

    @Override
    public int longest() {
        return USUAL_BUCKETS;
    }

    private static double pack(long bucket, long count) {
        return (double) (bucket << COUNT_BITS | count);
    }

    private static long bucketOf(double packed) {
        return (long) packed >> COUNT_BITS;
    }

    private static long countOf(double packed) {
        return (long) packed & ((1L << COUNT_BITS) - 1);
    }

    /** Masks by sign bit: a branch would be mispredicted. */
    private static int bucket(double exposure, double noise) {
        long isAbove = Double.doubleToRawLongBits(noise - exposure) >> 63;
        return (int) ((Double.doubleToRawLongBits(exposure) & isAbove) >>> DROPPED_BITS);
    }
}
