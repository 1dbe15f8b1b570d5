package io.xvagrid.engine.exposure;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/**
 * Counts of the largest positive values by their leading bits, as pairs of bucket and count from the top. A bucket is at
 * most 1/512 of its values wide, so its middle is within 0.1% of the exact order statistic.
 */
record SketchedTails(int kept) implements Tails {
    private static final int DROPPED_BITS = 52 - 9;
    /** Tails seldom span more than eight doublings. */
    private static final int USUAL_BUCKETS = 8 * 512;

    @Override
    public double[] of(double[] exposures, Workspace workspace) {
        int highest = 0;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < workspace.size(); i++) {
            int bucket = bucket(exposures[i]);
            highest = Math.max(highest, bucket);
            lowest = Math.min(lowest, bucket == 0 ? lowest : bucket);
        }
        // The last count gathers the zeros.
        int[] counts = new int[Math.max(0, highest - lowest + 1) + 1];
        for (int i = 0; i < workspace.size(); i++) {
            counts[Math.min(highest - bucket(exposures[i]), counts.length - 1)]++;
        }
        double[] tail = new double[2 * Math.min(counts.length, workspace.size())];
        int length = 0;
        for (int i = 0, total = 0; i < counts.length - 1 && total < kept; total += counts[i++]) {
            if (counts[i] > 0) {
                tail[length++] = highest - i;
                tail[length++] = counts[i];
            }
        }
        return Arrays.copyOf(tail, length);
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        double[] tail = new double[first.length + second.length];
        int length = 0;
        double total = 0;
        for (int i = 0, j = 0; (i < first.length || j < second.length) && total < kept; length += 2) {
            tail[length] = Math.max(i < first.length ? first[i] : 0, j < second.length ? second[j] : 0);
            if (i < first.length && first[i] == tail[length]) {
                tail[length + 1] += first[i + 1];
                i += 2;
            }
            if (j < second.length && second[j] == tail[length]) {
                tail[length + 1] += second[j + 1];
                j += 2;
            }
            total += tail[length + 1];
        }
        return Arrays.copyOf(tail, length);
    }

    @Override
    public double atRank(double[] tail, int rank) {
        double total = 0;
        for (int i = 0; i < tail.length; i += 2) {
            total += tail[i + 1];
            if (total >= rank) {
                return Double.longBitsToDouble((2 * (long) tail[i] + 1) << (DROPPED_BITS - 1));
            }
        }
        return 0;
    }

    @Override
    public int longest() {
        return 2 * USUAL_BUCKETS;
    }

    private static int bucket(double exposure) {
        return (int) (Double.doubleToRawLongBits(exposure) >>> DROPPED_BITS);
    }
}
