package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** A polynomial in one or two variables u and v. Immutable. */
final class Polynomial implements ExerciseRegion.Payoff {
    /** That of {@code u^i v^j} is at [i][j], for {@code i + j} up to the degree. With one variable, j is 0. */
    private final double[][] coefficients;

    private final int variables;

    /** Zero, with room for a degree. */
    private Polynomial(int variables, int degree) {
        this.variables = variables;
        coefficients = new double[degree + 1][];
        Arrays.setAll(coefficients, i -> new double[variables == 1 ? 1 : degree + 1 - i]);
    }

    /** A Chebyshev series, cut at the lowest total degree that leaves out no more than a tolerance. */
    static Polynomial ofChebyshev(double[][] series, int variables, double tolerance) {
        int degree = series.length - 1;
        double dropped = 0;
        for (; degree > 1; degree--) {
            for (int j = 0; j <= degree && j < series[0].length; j++) {
                dropped += Math.abs(series[degree - j][j]);
            }
            if (dropped > tolerance) {
                break;
            }
        }
        // T(n) = 2 x T(n - 1) - T(n - 2), by powers of x.
        double[][] powers = new double[degree + 1][degree + 1];
        powers[0][0] = 1;
        powers[1][1] = 1;
        for (int n = 2; n <= degree; n++) {
            for (int k = 0; k <= n; k++) {
                powers[n][k] = (k == 0 ? 0 : 2 * powers[n - 1][k - 1]) - powers[n - 2][k];
            }
        }
        Polynomial sum = new Polynomial(variables, degree);
        for (int m = 0; m <= degree; m++) {
            for (int n = 0; n < sum.coefficients[m].length; n++) {
                for (int i = 0; i <= m; i++) {
                    for (int j = 0; j <= n; j++) {
                        sum.coefficients[i][j] += series[m][n] * powers[m][i] * powers[n][j];
                    }
                }
            }
        }
        return sum;
    }

    int degree() {
        return coefficients.length - 1;
    }

    Polynomial minus(double constant) {
        Polynomial difference = new Polynomial(variables, degree());
        difference.add(1, this);
        difference.coefficients[0][0] -= constant;
        return difference;
    }

    /** The derivative along a direction, whose length scales it. */
    Polynomial along(double[] direction) {
        Polynomial derivative = new Polynomial(variables, Math.max(degree() - 1, 0));
        for (int i = 0; i < degree(); i++) {
            for (int j = 0; j < derivative.coefficients[i].length; j++) {
                derivative.coefficients[i][j] = direction[0] * (i + 1) * coefficients[i + 1][j]
                        + (variables == 1 ? 0 : direction[1] * (j + 1) * coefficients[i][j + 1]);
            }
        }
        return derivative;
    }

    /** {@code x -> E[p(x + e)]} for a normal e of zero mean: the series of {@code exp(sum C_kl d_k d_l / 2)}, which ends. */
    Polynomial smoothed(double[][] covariance) {
        Polynomial sum = minus(0);
        Polynomial term = this;
        for (int n = 1; term.degree() >= 2; n++) {
            Polynomial next = new Polynomial(variables, term.degree() - 2);
            for (int k = 0; k < variables; k++) {
                next.add(0.5 / n, term.along(axis(k)).along(covariance[k]));
            }
            sum.add(1, next);
            term = next;
        }
        return sum;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = degree(); i >= 0; i--) {
            double inner = 0;
            for (int j = coefficients[i].length - 1; j >= 0; j--) {
                inner = inner * x[variables - 1] + coefficients[i][j];
            }
            sum = sum * x[0] + inner;
        }
        return sum;
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = new double[variables];
        Arrays.setAll(gradient, k -> along(axis(k)).value(x));
        return gradient;
    }

    /** Its monomials at a vector of points, by total degree and then by the power of v, in vectors from the workspace. */
    double[][] monomials(Workspace workspace, double[][] x) {
        double[][] monomials = workspace.take(terms(degree()));
        Arrays.fill(monomials[0], 1);
        for (int total = 1; total <= degree(); total++) {
            int lower = terms(total - 2);
            int first = terms(total - 1);
            for (int j = 0; j < first - lower; j++) {
                workspace.multiply(monomials[lower + j], x[0], monomials[first + j]);
            }
            if (variables == 2) {
                workspace.multiply(monomials[first - 1], x[1], monomials[first + total]);
            }
        }
        return monomials;
    }

    /** Its values times a weight, given the monomials of a polynomial of at least its degree. */
    double[] evaluate(Workspace workspace, double weight, double[][] monomials) {
        double[] weights = new double[terms(degree())];
        for (int i = 0; i <= degree(); i++) {
            for (int j = 0; j < coefficients[i].length; j++) {
                weights[terms(i + j - 1) + j] = weight * coefficients[i][j];
            }
        }
        double[] values = workspace.filled(0);
        workspace.kernels().addCombination(weights, monomials, weights.length, workspace.size(), values);
        return values;
    }

    /** The number of monomials up to a total degree, which may be -1. */
    private int terms(int degree) {
        return variables == 1 ? degree + 1 : (degree + 1) * (degree + 2) / 2;
    }

    private double[] axis(int variable) {
        double[] axis = new double[variables];
        axis[variable] = 1;
        return axis;
    }

    private void add(double weight, Polynomial lower) {
        for (int i = 0; i <= lower.degree(); i++) {
            for (int j = 0; j < lower.coefficients[i].length; j++) {
                coefficients[i][j] += weight * lower.coefficients[i][j];
            }
        }
    }
}
