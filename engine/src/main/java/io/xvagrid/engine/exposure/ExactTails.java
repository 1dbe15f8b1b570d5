package io.xvagrid.engine.exposure;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** The largest positive values themselves, in no order. */
record ExactTails(int kept) implements Tails {
    private static final int SAMPLE = 256;

    @Override
    public double[] of(double[] exposures, Workspace workspace) {
        int n = workspace.size();
        double[] candidates = workspace.take();
        double floor = likelyFloor(exposures, n);
        int count = above(floor, exposures, n, candidates);
        if (count < kept && floor > 0) {
            count = above(0, exposures, n, candidates);
        }
        double[] tail = largest(Arrays.copyOf(candidates, count));
        workspace.give(candidates);
        return tail;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return largest(both);
    }

    @Override
    public double atRank(double[] tail, int rank) {
        return rank > tail.length ? 0 : Selection.select(tail.clone(), tail.length - rank);
    }

    @Override
    public int longest() {
        return kept;
    }

    /** A level that a sample says the tail is very likely above, which spares selecting among all the paths. */
    private double likelyFloor(double[] exposures, int n) {
        double expected = SAMPLE * (double) kept / n;
        int rank = (int) (expected + 2 * Math.sqrt(expected)) + 2;
        if (n < 4 * SAMPLE || rank > SAMPLE / 2) {
            return 0;
        }
        double[] sample = new double[SAMPLE];
        return atRank(Arrays.copyOf(sample, above(0, exposures, SAMPLE, sample)), rank);
    }

    /** Compares by sign bit: a branch would be mispredicted. */
    private static int above(double floor, double[] values, int n, double[] out) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            out[count] = values[i];
            count += (int) (Double.doubleToRawLongBits(floor - values[i]) >>> 63);
        }
        return count;
    }

    private double[] largest(double[] values) {
        if (values.length <= kept) {
            return values;
        }
        Selection.select(values, values.length - kept);
        return Arrays.copyOfRange(values, values.length - kept, values.length);
    }
}
