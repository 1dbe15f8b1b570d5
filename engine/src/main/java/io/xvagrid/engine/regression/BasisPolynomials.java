package io.xvagrid.engine.regression;

/** A basis family written in monomials. */
final class BasisPolynomials {
    private BasisPolynomials() {}

    /** Row j holds the product of the family's polynomials whose degrees are monomial j's powers. Lower-triangular. */
    static double[][] inMonomials(BasisFamily family, Monomials monomials, int degree) {
        double[][] single = ofOneVariable(family, degree);
        double[][] rows = new double[monomials.size()][monomials.size()];
        for (int j = 0; j < rows.length; j++) {
            for (int k = 0; k <= j; k++) {
                rows[j][k] = 1;
                for (int variable = 0; variable < monomials.variables(); variable++) {
                    rows[j][k] *= single[monomials.power(j, variable)][monomials.power(k, variable)];
                }
            }
        }
        return rows;
    }

    /** From the recurrence {@code p(n + 1) = (a x + b) p(n) - c p(n - 1)}. */
    private static double[][] ofOneVariable(BasisFamily family, int degree) {
        double[][] p = new double[degree + 1][degree + 1];
        p[0][0] = 1;
        for (int n = 0; n < degree; n++) {
            double next = n + 1.0;
            double[] abc = switch (family) {
                case LOCAL, POWER -> new double[] {1, 0, 0};
                case HERMITE -> new double[] {1, 0, n};
                case LEGENDRE -> new double[] {(2 * n + 1) / next, 0, n / next};
                case LAGUERRE -> new double[] {-1 / next, (2 * n + 1) / next, n / next};
            };
            for (int k = 0; k <= n + 1; k++) {
                p[n + 1][k] =
                        (k > 0 ? abc[0] * p[n][k - 1] : 0) + abc[1] * p[n][k] - (n > 0 ? abc[2] * p[n - 1][k] : 0);
            }
        }
        return p;
    }
}
