package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * In each bundle, polynomials around the bundle's centre. Function 0 is the conditional expectation, and any others are
 * hedge ratios.
 */
final class BundledFit implements Fit {
    static final int KIND = 0;
    private final Standardiser standardiser;
    private final Bifurcation partition;
    private final int degree;
    private final double[][] centres;
    /** By function, bundle and monomial. */
    private final double[][][] coefficients;
    /** By function and bundle, the most that a value may differ from the one at the centre; no bundles for no limit. */
    private final double[][] reaches;

    BundledFit(
            Standardiser standardiser,
            Bifurcation partition,
            int degree,
            double[][] centres,
            double[][][] coefficients,
            double[][] reaches) {
        this.reaches = reaches;
        this.standardiser = standardiser;
        this.partition = partition;
        this.degree = degree;
        this.centres = centres;
        this.coefficients = coefficients;
    }

    @Override
    public void expectation(Workspace workspace, double[][] regressors, double[] out) {
        evaluate(workspace, regressors, 0, new double[][] {out});
    }

    @Override
    public int hedges() {
        return coefficients.length - 1;
    }

    @Override
    public double[][] hedgeRatios(Workspace workspace, double[][] regressors) {
        double[][] ratios = workspace.take(hedges());
        evaluate(workspace, regressors, 1, ratios);
        return ratios;
    }

    @Override
    public List<double[]> encode() {
        List<double[]> rows = new ArrayList<>(List.of(
                new double[] {KIND, degree, standardiser.variables()},
                standardiser.means(),
                partition.cuts(),
                reaches[0]));
        Stream.of(standardiser.weights(), centres, coefficients[0]).forEach(block -> Collections.addAll(rows, block));
        return rows;
    }

    static BundledFit decode(List<double[]> rows) {
        Iterator<double[]> next = rows.iterator();
        double[] shape = next.next();
        double[] means = next.next();
        Bifurcation partition = new Bifurcation(next.next());
        double[][] reaches = {next.next()};
        Standardiser standardiser = new Standardiser(means, take(next, (int) shape[2]));
        double[][] centres = take(next, partition.bundles());
        return new BundledFit(
                standardiser,
                partition,
                (int) shape[1],
                centres,
                new double[][][] {take(next, partition.bundles())},
                reaches);
    }

    private static double[][] take(Iterator<double[]> rows, int count) {
        return Stream.generate(rows::next).limit(count).toArray(double[][]::new);
    }

    private void evaluate(Workspace workspace, double[][] regressors, int firstFunction, double[][] out) {
        double[][] variables = standardiser.apply(workspace, regressors);
        Bundles bundles = new Bundles(partition, variables, workspace);
        Monomials monomials = Monomials.of(variables.length, degree);
        double[][] columns = workspace.take(monomials.size());
        double[] values = workspace.take();
        for (int bundle = 0; bundle < bundles.count() && out.length > 0; bundle++) {
            int size = bundles.size(bundle);
            for (int k = 0; k < variables.length; k++) {
                bundles.gather(bundle, variables[k], columns[1 + k]);
                workspace.kernels().affine(1, columns[1 + k], -centres[bundle][k], size, columns[1 + k]);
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
        workspace.give(variables);
        bundles.release(workspace);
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
