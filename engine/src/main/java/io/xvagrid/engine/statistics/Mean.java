package io.xvagrid.engine.statistics;

import io.xvagrid.engine.model.Matrices;
import io.xvagrid.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A simulated mean with what gives its standard error: how far each of the 32 independent replicates lies from it. Sums
 * and differences of means on the same paths keep their correlation. Immutable.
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

    public double value() {
        return value;
    }

    public double stdErr() {
        return Math.sqrt(Matrices.dot(residuals, residuals) * Kernels.LANES / (Kernels.LANES - 1));
    }

    /** This plus a multiple of another. */
    public Mean plus(double weight, Mean other) {
        double[] sum = other.residuals.length == 0
                ? residuals
                : Matrices.plus(Arrays.copyOf(residuals, Kernels.LANES), weight, other.residuals);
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
        for (int i = 0; i < weights.length; i++) {
            sum = weights[i] == 0 ? sum : sum.plus(weights[i], means.get(i));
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
