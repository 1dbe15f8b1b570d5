package io.xvagrid.engine.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** The eigenvectors of a symmetric matrix, largest eigenvalue first, each with its first entry positive. */
public final class PrincipalComponents {
    private static final double ROUNDING = 1e-10;

    private final double[] variances;
    private final double[][] vectors;

    public PrincipalComponents(double[][] matrix) {
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
        variances = eigen.getRealEigenvalues();
        vectors = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            RealVector vector = eigen.getEigenvector(i);
            double first = Arrays.stream(vector.toArray())
                    .filter(entry -> Math.abs(entry) > ROUNDING)
                    .findFirst()
                    .orElse(1);
            vectors[i] = vector.mapMultiply(Math.signum(first)).toArray();
        }
    }

    public double leastEigenvalue() {
        return variances[variances.length - 1];
    }

    public boolean isPositiveSemiDefinite() {
        return leastEigenvalue() >= -ROUNDING;
    }

    /** The variables that carry the least eigenvalue, which are the ones to look at when it is negative. */
    public IntStream weakestVariables() {
        double[] weakest = vectors[vectors.length - 1];
        return IntStream.range(0, weakest.length).filter(i -> weakest[i] * weakest[i] > 0.1 / weakest.length);
    }

    /** The share of the total variance that a component explains. */
    public double explained(int component) {
        return Math.max(variances[component], 0) / Arrays.stream(variances).sum();
    }

    /** For each variable, its weights on the first components: the eigenvectors times their standard deviations. */
    public double[][] loadings(int components) {
        double[][] rows = new double[vectors.length][components];
        for (int component = 0; component < components; component++) {
            double deviation = Math.sqrt(Math.max(variances[component], 0));
            for (int row = 0; row < rows.length; row++) {
                rows[row][component] = deviation * vectors[component][row];
            }
        }
        return rows;
    }
}
