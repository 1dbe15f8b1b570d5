package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;

/** Least squares by modified Gram-Schmidt on the kernels: as stable as a QR factorisation, and a singular fit is no error. */
final class LeastSquares {
    /** A column is dropped when less than this share of its squared length is new. */
    private static final double DEPENDENT = 1e-16;
    /** Later columns are dropped so that each one kept has at least this many rows. */
    private static final int ROWS_PER_COLUMN = 4;

    private LeastSquares() {}

    /**
     * What a fit found for each column; both are zero for one that was dropped.
     *
     * @param squares the squared length of the part that is orthogonal to the earlier columns
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Solution(double[] coefficients, double[] squares) {}

    /** Overwrites each column with its orthogonal part, and the target with the residual. */
    static Solution solve(Kernels kernels, double[][] columns, double[] target, int rows) {
        int count = columnsKept(columns.length, rows);
        double[][] projections = new double[count][count];
        double[] squares = new double[columns.length];
        double[] solution = new double[columns.length];
        for (int j = 0; j < count; j++) {
            double explained = 0;
            for (int i = 0; i < j; i++) {
                projections[i][j] = project(kernels, columns[i], squares[i], columns[j], rows);
                explained += projections[i][j] * projections[i][j] * squares[i];
            }
            double square = kernels.dot(columns[j], columns[j], rows);
            squares[j] = square > DEPENDENT * explained ? square : 0;
            solution[j] = project(kernels, columns[j], squares[j], target, rows);
        }
        for (int j = count - 1; j > 0; j--) {
            for (int i = 0; i < j; i++) {
                solution[i] -= projections[i][j] * solution[j];
            }
        }
        return new Solution(solution, squares);
    }

    static int columnsKept(int columns, int rows) {
        return Math.min(columns, Math.max(1, rows / ROWS_PER_COLUMN));
    }

    /** Takes the part along a direction out of a vector, and returns its coefficient. */
    private static double project(Kernels kernels, double[] direction, double square, double[] vector, int rows) {
        if (square == 0) {
            return 0;
        }
        double coefficient = kernels.dot(direction, vector, rows) / square;
        kernels.addScaled(-coefficient, direction, vector, rows, vector);
        return coefficient;
    }
}
