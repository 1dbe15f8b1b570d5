package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Trained functions of the regressors on one date: in each bundle, polynomials around the bundle's centre. Function 0 is
 * the conditional expectation, and any others are hedge ratios. Immutable.
 */
public final class Fit {
    private final Standardiser standardiser;
    private final Bifurcation partition;
    private final int degree;
    private final double[][] centres;
    /** By function, bundle and monomial. */
    private final double[][][] coefficients;
    /** By function and bundle, the most that a value may differ from the one at the centre; no bundles for no limit. */
    private final double[][] reaches;

    /** Empty, or the constant and slopes of the log of a bond that multiplies function 0. */
    private final double[] logDiscount;

    Fit(
            Standardiser standardiser,
            Bifurcation partition,
            int degree,
            double[][] centres,
            double[][][] coefficients,
            double[][] reaches,
            double[] logDiscount) {
        this.reaches = reaches;
        this.standardiser = standardiser;
        this.partition = partition;
        this.degree = degree;
        this.centres = centres;
        this.coefficients = coefficients;
        this.logDiscount = logDiscount;
    }

    public void expectation(Workspace workspace, double[][] regressors, double[] out) {
        evaluate(workspace, regressors, 0, new double[][] {out});
        if (logDiscount.length > 0) {
            double[] bond = workspace.take();
            workspace.exp(logDiscount[0], Arrays.copyOfRange(logDiscount, 1, logDiscount.length), regressors, bond);
            workspace.multiply(out, bond, out);
            workspace.give(bond);
        }
    }

    public int hedges() {
        return coefficients.length - 1;
    }

    /** The holding in each hedge that best follows the value over the next step, in vectors taken from the workspace. */
    public double[][] hedgeRatios(Workspace workspace, double[][] regressors) {
        double[][] ratios = workspace.take(hedges());
        evaluate(workspace, regressors, 1, ratios);
        return ratios;
    }

    /** The conditional expectation alone, as rows of numbers. */
    public List<double[]> encode() {
        List<double[]> rows = new ArrayList<>(List.of(
                new double[] {degree, standardiser.variables()},
                standardiser.means(),
                partition.cuts(),
                reaches[0],
                logDiscount));
        Stream.of(standardiser.weights(), centres, coefficients[0]).forEach(block -> Collections.addAll(rows, block));
        return rows;
    }

    public static Fit decode(List<double[]> rows) {
        Iterator<double[]> next = rows.iterator();
        double[] shape = next.next();
        double[] means = next.next();
        Bifurcation partition = new Bifurcation(next.next());
        double[][] reaches = {next.next()};
        double[] logDiscount = next.next();
        Standardiser standardiser = new Standardiser(means, take(next, (int) shape[1]));
        double[][] centres = take(next, partition.bundles());
        return new Fit(
                standardiser,
                partition,
                (int) shape[0],
                centres,
                new double[][][] {take(next, partition.bundles())},
                reaches,
                logDiscount);
    }

    private static double[][] take(Iterator<double[]> rows, int count) {
        return Stream.generate(rows::next).limit(count).toArray(double[][]::new);
    }

    private void evaluate(Workspace workspace, double[][] regressors, int firstFunction, double[][] out) {
        double[][] variables = standardiser.apply(workspace, regressors);
        if (variables.length == 1 && degree <= 2) {
            double[] cuts = partition.risingCuts();
            for (int f = 0; f < out.length; f++) {
                workspace
                        .kernels()
                        .piecewiseQuadratic(
                                cuts,
                                aroundZero(coefficients[firstFunction + f]),
                                variables[0],
                                workspace.size(),
                                out[f]);
            }
        } else {
            byBundle(workspace, variables, firstFunction, out);
        }
        workspace.give(variables);
    }

    /** Each bundle's quadratic in its one variable, instead of in the distance from its centre. */
    private double[] aroundZero(double[][] byBundle) {
        double[] expanded = new double[3 * byBundle.length];
        for (int bundle = 0; bundle < byBundle.length; bundle++) {
            double[] c = Arrays.copyOf(byBundle[bundle], 3);
            double centre = centres[bundle][0];
            expanded[3 * bundle] = (c[2] * centre - c[1]) * centre + c[0];
            expanded[3 * bundle + 1] = c[1] - 2 * c[2] * centre;
            expanded[3 * bundle + 2] = c[2];
        }
        return expanded;
    }

    private void byBundle(Workspace workspace, double[][] variables, int firstFunction, double[][] out) {
        Bundles bundles = new Bundles(partition, variables, workspace.size());
        Monomials monomials = Monomials.of(variables.length, degree);
        double[][] columns = workspace.take(monomials.size());
        double[] values = workspace.take();
        for (int bundle = 0; bundle < bundles.count() && out.length > 0; bundle++) {
            int size = bundles.size(bundle);
            for (int k = 0; k < variables.length; k++) {
                bundles.gather(bundle, variables[k], centres[bundle][k], columns[1 + k]);
            }
            monomials.complete(workspace.kernels(), columns, coefficients[firstFunction][bundle].length, size);
            for (int f = 0; f < out.length; f++) {
                double[] polynomial = coefficients[firstFunction + f][bundle];
                Arrays.fill(values, 0, size, 0);
                workspace.kernels().addCombination(polynomial, columns, polynomial.length, size, values);
                if (reaches[firstFunction + f].length > 0) {
                    limit(values, size, polynomial[0], reaches[firstFunction + f][bundle]);
                }
                bundles.scatter(bundle, values, out[f]);
            }
        }
        workspace.give(columns);
        workspace.give(values);
    }

    private static void limit(double[] values, int size, double centre, double reach) {
        double least = centre - reach;
        double most = centre + reach;
        for (int i = 0; i < size; i++) {
            if (values[i] < least || values[i] > most) {
                values[i] = values[i] < least ? least : most;
            }
        }
    }
}
