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
        int fewestPaths = PATHS_PER_COLUMN * columns;
        partition = date.normal() && variables.length == 1
                ? Bifurcation.ofNormal(workspace.size(), bundleCount, fewestPaths)
                : Bifurcation.of(variables, workspace.size(), bundleCount, fewestPaths);
        bundles = new Bundles(partition, variables, workspace);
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
        double[][] columns = workspace.take(terms + gains.length * linear);
        boolean direct = basis == null && degree <= 2;
        // The normal equations leave the polynomials' columns as they are, so those need no copy.
        double[][] powers = direct ? columns : workspace.take(terms);
        double[] residual = workspace.take();
        double[] factor = workspace.take();
        NormalEquations equations = direct ? new NormalEquations(kernels, columns.length) : null;
        double[][] hedgeColumns = Arrays.copyOfRange(columns, terms, columns.length);
        for (int bundle = 0; bundle < bundles.count(); bundle++) {
            int size = bundles.size(bundle);
            gatherPowers(kernels, bundles, bundle, variables, monomials, centres[bundle], powers);
            for (int j = 0; j < terms && !direct; j++) {
                if (basis == null) {
                    System.arraycopy(powers[j], 0, columns[j], 0, size);
                } else {
                    Arrays.fill(columns[j], 0, size, 0);
                    kernels.addCombination(basis[j], powers, j + 1, size, columns[j]);
                }
            }
            for (int hedge = 0; hedge < gains.length; hedge++) {
                int first = terms + hedge * linear;
                bundles.gather(bundle, gains[hedge], columns[first]);
                for (int k = 1; k < linear; k++) {
                    kernels.multiply(columns[first], powers[k], size, columns[first + k]);
                }
            }
            bundles.gather(bundle, target, residual);
            LeastSquares.Solution fit = equations != null
                    ? equations.solve(columns, terms, residual, size)
                    : LeastSquares.solve(kernels, columns, residual, size);
            double[] solution = fit.coefficients();
            leaveOneOut(hedgeColumns, terms, fit.squares(), size, factor, residual);
            double[] polynomial = basis == null ? Arrays.copyOf(solution, terms) : inMonomials(solution, basis);
            coefficients[0][bundle] = polynomial;
            for (int hedge = 0; hedge < gains.length; hedge++) {
                coefficients[1 + hedge][bundle] =
                        Arrays.copyOfRange(solution, terms + hedge * linear, terms + (hedge + 1) * linear);
            }
            kernels.addCombination(polynomial, powers, terms, size, residual);
            bundles.scatter(bundle, residual, target);
        }
        if (!direct) {
            workspace.give(powers);
        }
        workspace.give(columns);
        workspace.give(residual, factor);
        return coefficients;
    }

    /**
     * A hedge that is fitted to a path's own outcome seems to gain on it, and that bias would add up from date to date. To first
     * order, a path's residual under the hedges of the other paths is its own times one plus its leverage on the hedges.
     */
    private void leaveOneOut(
            double[][] orthogonal, int firstHedge, double[] squares, int size, double[] factor, double[] residual) {
        Kernels kernels = workspace.kernels();
        double[] weights = new double[orthogonal.length];
        for (int j = 0; j < orthogonal.length; j++) {
            kernels.multiply(orthogonal[j], orthogonal[j], size, orthogonal[j]);
            weights[j] = squares[firstHedge + j] > 0 ? 1 / squares[firstHedge + j] : 0;
        }
        kernels.combine(1, weights, orthogonal, orthogonal.length, size, factor);
        kernels.multiply(residual, factor, size, residual);
    }

    /** Ends the regression, and returns its vectors to the workspace. */
    Fit finish(double[][][] coefficients) {
        Fit fit = variables.length == 1 && degree <= 2
                ? PiecewiseFit.of(standardiser, partition.risingCuts(), centres, coefficients)
                : new BundledFit(
                        standardiser,
                        partition,
                        degree,
                        centres,
                        coefficients,
                        variables.length > 1 ? reaches(coefficients) : new double[coefficients.length][0]);
        workspace.give(variables);
        bundles.release(workspace);
        return fit;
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
        for (int k = 0; k < variables.length; k++) {
            centre[k] = bundles.gatherCentred(kernels, bundle, variables[k], powers[1 + k]);
        }
        monomials.complete(kernels, powers, monomials.size(), bundles.size(bundle));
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
