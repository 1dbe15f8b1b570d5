package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;
import java.util.Arrays;

/**
 * Least squares from the columns' sums of products, by Cholesky's method. That takes a few kernel calls where {@link
 * LeastSquares} takes dozens, but squares the condition number. So it serves for a bundle's polynomials of low degree. One
 * solver serves all of a date's bundles, and keeps its arrays. Not thread-safe.
 */
final class NormalEquations {
    /** A column is dropped when less than this share of its squared length is new. */
    private static final double DEPENDENT = 1e-11;

    private final Kernels kernels;
    /** The columns that are kept, then the target. */
    private final double[][] all;

    private final double[] products;
    /** Row j holds column j's projections on the earlier orthogonal parts; the last is the target's. */
    private final double[][] projections;

    private final double[] inverses;
    private final double[] scratch;
    private final LeastSquares.Solution solution;

    NormalEquations(Kernels kernels, int columns) {
        this.kernels = kernels;
        all = new double[columns + 1][];
        products = new double[Kernels.gramLength(columns + 1)];
        projections = new double[columns + 1][];
        Arrays.setAll(projections, double[]::new);
        inverses = new double[columns];
        scratch = new double[columns];
        solution = new LeastSquares.Solution(new double[columns], new double[columns]);
    }

    /**
     * As {@link LeastSquares#solve}, except that only the columns from a given one on are replaced by their orthogonal parts.
     * The solution holds until the next call.
     */
    LeastSquares.Solution solve(double[][] columns, int firstOrthogonal, double[] target, int rows) {
        int count = LeastSquares.columnsKept(columns.length, rows);
        System.arraycopy(columns, 0, all, 0, count);
        all[count] = target;
        // Rows of zeros add nothing, and spare the kernel its slow last elements.
        int whole = (rows + Kernels.GRAM_LANES - 1) & -Kernels.GRAM_LANES;
        for (int j = 0; j <= count; j++) {
            Arrays.fill(all[j], rows, whole, 0);
        }
        kernels.gram(all, count + 1, whole, products);
        factorise(count);
        subtractFit(count, rows);
        for (int j = 0; j < columns.length; j++) {
            solution.coefficients()[j] = j < count ? -scratch[j] : 0;
        }
        for (int j = count - 1; j >= firstOrthogonal; j--) {
            subtractFit(j, rows);
        }
        return solution;
    }

    private void factorise(int count) {
        double[] squares = solution.squares();
        Arrays.fill(squares, 0);
        double[] overlaps = scratch;
        for (int j = 0, pair = 0; j <= count; j++, pair++) {
            double[] row = projections[j];
            double explained = 0;
            for (int i = 0; i < j; i++) {
                double product = products[pair++];
                double[] earlier = projections[i];
                for (int k = 0; k < i; k++) {
                    product -= overlaps[k] * earlier[k];
                }
                overlaps[i] = inverses[i] == 0 ? 0 : product;
                row[i] = product * inverses[i];
                explained += row[i] * product;
            }
            if (j < count) {
                squares[j] = products[pair] - explained > DEPENDENT * explained ? products[pair] - explained : 0;
                inverses[j] = squares[j] == 0 ? 0 : 1 / squares[j];
            }
        }
    }

    /** Takes from a column its fit by the earlier ones, and leaves that fit's coefficients, negated, in the scratch. */
    private void subtractFit(int column, int rows) {
        for (int j = column - 1; j >= 0; j--) {
            double negated = -projections[column][j];
            for (int later = j + 1; later < column; later++) {
                negated -= projections[later][j] * scratch[later];
            }
            scratch[j] = negated;
        }
        kernels.addCombination(scratch, all, column, rows, all[column]);
    }
}
