package io.xvagrid.engine.model;

import java.util.Arrays;

/** Small dense matrices, by rows. Covariances may be singular here, which library factorisations refuse or reorder. */
public final class Matrices {
    /** A variable counts as determined by those before it when less than this share of its variance is left. */
    private static final double SINGULAR = 1e-10;

    private Matrices() {}

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < Math.min(x.length, y.length); i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** The product with a vector, which counts as zero past its end. */
    public static double[] times(double[][] a, double[] x) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = dot(a[i], x);
        }
        return product;
    }

    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                for (int j = 0; j < b[k].length; j++) {
                    product[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return product;
    }

    /** {@code a b' + c}. */
    public static double[][] timesTransposePlus(double[][] a, double[][] b, double[][] c) {
        double[][] result = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            result[i] = plus(times(b, a[i]), 1, c[i]);
        }
        return result;
    }

    /** {@code x + a y}. */
    public static double[] plus(double[] x, double a, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i] + a * y[i];
        }
        return sum;
    }

    /** The square of this size at the top left. */
    public static double[][] corner(double[][] a, int size) {
        double[][] corner = new double[size][];
        Arrays.setAll(corner, i -> Arrays.copyOf(a[i], size));
        return corner;
    }

    /** The entries in the given rows and columns. */
    public static double[][] part(double[][] a, int[] rows, int[] columns) {
        double[][] part = new double[rows.length][columns.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                part[i][j] = a[rows[i]][columns[j]];
            }
        }
        return part;
    }

    /** Lower-triangular L with {@code L L'} the covariance, of which the lower half is read; a determined variable has a zero column. */
    public static double[][] cholesky(double[][] covariance) {
        int size = covariance.length;
        double[][] lower = new double[size][size];
        for (int j = 0; j < size; j++) {
            double left = covariance[j][j] - dot(lower[j], lower[j]);
            if (left > SINGULAR * covariance[j][j]) {
                double pivot = Math.sqrt(left);
                for (int i = j + 1; i < size; i++) {
                    lower[i][j] = (covariance[i][j] - dot(lower[i], lower[j])) / pivot;
                }
                lower[j][j] = pivot;
            }
        }
        return lower;
    }

    /** Solves {@code L x = y} on the first y.length rows of a Cholesky factor, with zero for a determined variable. */
    public static double[] solveLower(double[][] lower, double[] y) {
        double[] x = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            x[i] = lower[i][i] == 0 ? 0 : (y[i] - dot(lower[i], x)) / lower[i][i];
        }
        return x;
    }

    /** Solves {@code L' x = y} likewise. */
    public static double[] solveUpper(double[][] lower, double[] y) {
        double[] x = new double[y.length];
        for (int i = y.length - 1; i >= 0; i--) {
            double left = y[i];
            for (int k = i + 1; k < y.length; k++) {
                left -= lower[k][i] * x[k];
            }
            x[i] = lower[i][i] == 0 ? 0 : left / lower[i][i];
        }
        return x;
    }
}
