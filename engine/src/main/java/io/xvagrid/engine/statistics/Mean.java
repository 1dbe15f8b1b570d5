package io.xvagrid.engine.statistics;

import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A simulated figure with what gives its standard error: how far each independent part of the paths pulls it. The parts
 * are the 32 {@link Replicates}, or their 8 groups where a regression or a quantile is involved. Sums and differences of
 * figures on the same paths keep their correlation. Immutable.
 */
public final class Mean {
    public static final Mean ZERO = exact(0);

    private final double value;
    private final double[] residuals;

    private Mean(double value, double[] residuals) {
        this.value = value;
        this.residuals = residuals;
    }

    public static Mean exact(double value) {
        return new Mean(value, new double[0]);
    }

    /** From each replicate's sum, where path i belongs to replicate i % 32. */
    public static Mean of(double[] lanes, int paths) {
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        double mean = sum / paths;
        double[] residuals = new double[Kernels.LANES];
        for (int lane = 0; lane < residuals.length; lane++) {
            int count = (paths - lane + Kernels.LANES - 1) / Kernels.LANES;
            residuals[lane] = (lanes[lane] - count * mean) / paths;
        }
        return new Mean(mean, residuals);
    }

    /** From the sum of each group of replicates. */
    public static Mean ofGroups(double[] sums, int paths) {
        double sum = DoubleStream.of(sums).reduce(0, Double::sum);
        double[] residuals = new double[Replicates.GROUPS];
        Arrays.setAll(residuals, group -> (sums[group] - sum * Replicates.pathsIn(group, paths) / paths) / paths);
        return new Mean(sum / paths, residuals);
    }

    /**
     * A quantile, by the share of each group's paths that lie above it (Bahadur's representation).
     *
     * @param above how many of each group's paths do
     * @param spacing the distance between neighbouring paths' values around the quantile
     */
    static Mean ofQuantile(double value, int[] above, int paths, double spacing) {
        double share = IntStream.of(above).sum() / (double) paths;
        double[] residuals = new double[Replicates.GROUPS];
        Arrays.setAll(residuals, group -> spacing * (above[group] - share * Replicates.pathsIn(group, paths)));
        return new Mean(value, residuals);
    }

    /** This, with its error taken between groups of replicates. That counts the noise of training. */
    public Mean byGroup() {
        if (residuals.length != Kernels.LANES) {
            return this;
        }
        double[] grouped = new double[Replicates.GROUPS];
        for (int lane = 0; lane < residuals.length; lane++) {
            grouped[Replicates.groupOf(lane)] += residuals[lane];
        }
        return new Mean(value, grouped);
    }

    /** What one group of replicates would have given by itself, where the groups are equally large. */
    public double inGroup(int group) {
        return residuals.length == 0 ? value : value + Replicates.GROUPS * byGroup().residuals[group];
    }

    /** This, with an independent error of the given size added to its own. */
    Mean widened(double deviation) {
        double[] wider = new double[residuals.length];
        double own = stdErr();
        double factor = own == 0 ? 0 : Math.sqrt(own * own + deviation * deviation) / own;
        Arrays.setAll(
                wider, i -> own == 0 ? deviation * Math.sqrt(wider.length - 1) / wider.length : factor * residuals[i]);
        return new Mean(value, wider);
    }

    public double value() {
        return value;
    }

    public double stdErr() {
        int parts = residuals.length;
        return parts == 0 ? 0 : Math.sqrt(Matrices.dot(residuals, residuals) * parts / (parts - 1));
    }

    /** This plus a multiple of another. */
    public Mean plus(double weight, Mean other) {
        if (Math.min(residuals.length, other.residuals.length) > 0 && residuals.length != other.residuals.length) {
            return byGroup().plus(weight, other.byGroup());
        }
        double[] sum = other.residuals.length == 0
                ? residuals
                : Matrices.plus(Arrays.copyOf(residuals, other.residuals.length), weight, other.residuals);
        return new Mean(value + weight * other.value, sum);
    }

    public Mean plus(Mean other) {
        return plus(1, other);
    }

    public Mean times(double factor) {
        return ZERO.plus(factor, this);
    }

    /** Leaves out the means whose weight is zero. */
    public static Mean weightedSum(List<Mean> means, double[] weights) {
        Mean sum = ZERO;
        boolean ownsResiduals = false;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] == 0) {
                continue;
            }
            Mean next = means.get(i);
            if (ownsResiduals && sum.residuals.length == next.residuals.length) {
                // As plus does, but in place.
                for (int part = 0; part < next.residuals.length; part++) {
                    sum.residuals[part] += weights[i] * next.residuals[part];
                }
                sum = new Mean(sum.value + weights[i] * next.value, sum.residuals);
            } else {
                sum = sum.plus(weights[i], next);
                ownsResiduals |= next.residuals.length > 0;
            }
        }
        return sum;
    }

    public Mean positivePart() {
        return value > 0 ? this : ZERO;
    }

    /** The value, then the residuals. */
    public double[] encode() {
        return DoubleStream.concat(DoubleStream.of(value), DoubleStream.of(residuals))
                .toArray();
    }

    public static Mean decode(double[] encoded) {
        return new Mean(encoded[0], Arrays.copyOfRange(encoded, 1, encoded.length));
    }
}
