package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;
import java.util.Arrays;

/**
 * Least squares from the columns' sums of products, by Cholesky's method. That takes a few kernel calls where
 * {@link LeastSquares} takes dozens, but squares the condition number. So it serves for a bundle's polynomials of low degree.
 */
final class NormalEquations {
    /** A column is dropped when less than this share of its squared length is new. */
    private static final double DEPENDENT = 1e-11;

    private NormalEquations() {}

    /**
     * As {@link LeastSquares#solve}, except that only the columns from a given one on are replaced by their orthogonal parts.
     */
    static LeastSquares.Solution solve(
            Kernels kernels, double[][] columns, int firstOrthogonal, double[] target, int rows) {
        int count = LeastSquares.columnsKept(columns.length, rows);
        double[][] all = Arrays.copyOf(columns, count + 1);
        all[count] = target;
        double[] products = kernels.gram(all, count + 1, rows);

        // Row j of the unit lower triangle holds column j's projections on the earlier orthogonal parts; the last is
        // the target's.
        double[][] projections = new double[count + 1][];
        double[] squares = new double[columns.length];
        for (int j = 0, pair = 0; j <= count; j++, pair++) {
            double[] row = new double[j];
            double explained = 0;
            for (int i = 0; i < j; i++) {
                double product = products[pair++];
                for (int k = 0; k < i; k++) {
                    product -= row[k] * projections[i][k] * squares[k];
                }
                row[i] = squares[i] == 0 ? 0 : product / squares[i];
                explained += row[i] * product;
            }
            projections[j] = row;
            if (j < count) {
                squares[j] = products[pair] - explained > DEPENDENT * explained ? products[pair] - explained : 0;
            }
        }

        double[] coefficients = Arrays.copyOf(subtractFit(kernels, projections, count, all, rows), columns.length);
        for (int j = count - 1; j >= firstOrthogonal; j--) {
            subtractFit(kernels, projections, j, all, rows);
        }
        return new LeastSquares.Solution(coefficients, squares);
    }

    /** Takes from a column its fit by the earlier ones, and returns that fit's coefficients. */
    private static double[] subtractFit(
            Kernels kernels, double[][] projections, int column, double[][] columns, int rows) {
        double[] coefficients = projections[column].clone();
        double[] negated = new double[column];
        for (int j = column - 1; j >= 0; j--) {
            for (int i = 0; i < j; i++) {
                coefficients[i] -= projections[j][i] * coefficients[j];
            }
            negated[j] = -coefficients[j];
        }
        kernels.addCombination(negated, columns, column, rows, columns[column]);
        return coefficients;
    }
}
