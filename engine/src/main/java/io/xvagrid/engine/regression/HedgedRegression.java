package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Objects;

/**
 * One date's least squares in each bundle. Beside the polynomials it regresses on hedge gains times the variables. Those
 * have no conditional mean, so they take most of the noise out of the target and add no bias.
 */
final class HedgedRegression {
    /** With fewer, a bundle's fit swings wildly on the odd path outside its own. */
    private static final int PATHS_PER_COLUMN = 8;

    /** How far a fit may stray from its value at a bundle's centre, as a multiple of the most that it does in training. */
    private static final double REACH = 2;

    private final Workspace workspace;
    private final int degree;
    private final Standardiser standardiser;
    private final double[][] variables;
    private final Bifurcation partition;
    private final Bundles bundles;
    private final Monomials monomials;
    private final double[][] centres;

    HedgedRegression(Workspace workspace, TrainingDate date, int degree, int bundleCount) {
        this.workspace = workspace;
        this.degree = degree;
        standardiser = Standardiser.of(workspace, date);
        variables = standardiser.apply(workspace, date.regressors());
        monomials = Monomials.of(variables.length, degree);
        int columns = monomials.size() + Objects.requireNonNull(date.step()).gains().length * (1 + variables.length);
        partition = Bifurcation.of(variables, workspace.size(), bundleCount, PATHS_PER_COLUMN * columns);
        bundles = new Bundles(partition, variables, workspace.size());
        centres = new double[bundles.count()][variables.length];
    }

    Standardiser standardiser() {
        return standardiser;
    }

    double[][] variables() {
        return variables;
    }

    Bundles bundles() {
        return bundles;
    }

    double[] centre(int bundle) {
        return centres[bundle];
    }

    /** Returns coefficients by function, bundle and monomial, and takes the fitted hedges' gains out of the target. */
    double[][][] solve(BasisFamily family, double[][] gains, double[] target) {
        Kernels kernels = workspace.kernels();
        int terms = monomials.size();
        int linear = 1 + variables.length;
        double[][] basis = family == BasisFamily.LOCAL ? null : BasisPolynomials.inMonomials(family, monomials, degree);
        double[][][] coefficients = new double[1 + gains.length][bundles.count()][];
        double[][] powers = workspace.take(terms);
        double[][] columns = workspace.take(terms + gains.length * linear);
        double[] residual = workspace.take();
        for (int bundle = 0; bundle < bundles.count(); bundle++) {
            int size = bundles.size(bundle);
            gatherPowers(kernels, bundles, bundle, variables, monomials, centres[bundle], powers);
            for (int j = 0; j < terms; j++) {
                if (basis == null) {
                    System.arraycopy(powers[j], 0, columns[j], 0, size);
                } else {
                    Arrays.fill(columns[j], 0, size, 0);
                    kernels.addCombination(basis[j], powers, j + 1, size, columns[j]);
                }
            }
            for (int hedge = 0; hedge < gains.length; hedge++) {
                int first = terms + hedge * linear;
                bundles.gather(bundle, gains[hedge], 0, columns[first]);
                for (int k = 1; k < linear; k++) {
                    kernels.multiply(columns[first], powers[k], size, columns[first + k]);
                }
            }
            bundles.gather(bundle, target, 0, residual);
            LeastSquares.Solution fit = basis == null && degree <= 2
                    ? NormalEquations.solve(kernels, columns, terms, residual, size)
                    : LeastSquares.solve(kernels, columns, residual, size);
            double[] solution = fit.coefficients();
            leaveOneOut(columns, terms, fit.squares(), size, residual);
            double[] polynomial = basis == null ? Arrays.copyOf(solution, terms) : inMonomials(solution, basis);
            coefficients[0][bundle] = polynomial;
            for (int hedge = 0; hedge < gains.length; hedge++) {
                coefficients[1 + hedge][bundle] =
                        Arrays.copyOfRange(solution, terms + hedge * linear, terms + (hedge + 1) * linear);
            }
            kernels.addCombination(polynomial, powers, terms, size, residual);
            bundles.scatter(bundle, residual, target);
        }
        workspace.give(powers);
        workspace.give(columns);
        workspace.give(residual);
        return coefficients;
    }

    /**
     * A hedge that is fitted to a path's own outcome seems to gain on it, and that bias would add up from date to date. To first
     * order, a path's residual under the hedges of the other paths is its own times one plus its leverage on the hedges.
     */
    private void leaveOneOut(double[][] orthogonal, int firstHedge, double[] squares, int size, double[] residual) {
        Kernels kernels = workspace.kernels();
        double[] factor = orthogonal[0];
        Arrays.fill(factor, 0, size, 1);
        for (int j = firstHedge; j < orthogonal.length; j++) {
            if (squares[j] > 0) {
                kernels.multiply(orthogonal[j], orthogonal[j], size, orthogonal[j]);
                kernels.addScaled(1 / squares[j], orthogonal[j], factor, size, factor);
            }
        }
        kernels.multiply(residual, factor, size, residual);
    }

    /** Ends the regression, and returns its vectors to the workspace. */
    Fit finish(double[][][] coefficients, double[] logDiscount) {
        double[][] reaches = variables.length > 1 ? reaches(coefficients) : new double[coefficients.length][0];
        workspace.give(variables);
        return new Fit(standardiser, partition, degree, centres, coefficients, reaches, logDiscount);
    }

    /** Several regressors may crowd onto a curve within a bundle, and a polynomial is wild just off it. */
    private double[][] reaches(double[][][] coefficients) {
        Kernels kernels = workspace.kernels();
        double[][] reaches = new double[coefficients.length][bundles.count()];
        double[][] powers = workspace.take(monomials.size());
        double[] values = workspace.take();
        for (int bundle = 0; bundle < bundles.count(); bundle++) {
            int size = bundles.size(bundle);
            gatherPowers(kernels, bundles, bundle, variables, monomials, centres[bundle], powers);
            for (int function = 0; function < coefficients.length && size > 0; function++) {
                double[] polynomial = coefficients[function][bundle];
                Arrays.fill(values, 0, size, 0);
                kernels.addCombination(polynomial, powers, polynomial.length, size, values);
                reaches[function][bundle] = REACH * kernels.largestDistance(values, polynomial[0], size);
            }
        }
        workspace.give(powers);
        workspace.give(values);
        return reaches;
    }

    /** Writes a bundle's mean of each variable to {@code centre}, and the monomials around it to {@code powers}. */
    static void gatherPowers(
            Kernels kernels,
            Bundles bundles,
            int bundle,
            double[][] variables,
            Monomials monomials,
            double[] centre,
            double[][] powers) {
        int size = bundles.size(bundle);
        Arrays.fill(powers[0], 0, size, 1);
        for (int k = 0; k < variables.length; k++) {
            bundles.gather(bundle, variables[k], 0, powers[1 + k]);
            centre[k] = kernels.gram(new double[][] {powers[0], powers[1 + k]}, 2, size)[1] / Math.max(1, size);
            kernels.affine(1, powers[1 + k], -centre[k], size, powers[1 + k]);
        }
        monomials.complete(kernels, powers, monomials.size(), size);
    }

    private static double[] inMonomials(double[] solution, double[][] basis) {
        double[] polynomial = new double[basis.length];
        for (int j = 0; j < basis.length; j++) {
            for (int k = 0; k <= j; k++) {
                polynomial[k] += solution[j] * basis[j][k];
            }
        }
        return polynomial;
    }
}
