package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.List;

/**
 * Piecewise quadratics in the one variable {@code offset + weights . regressors}. They are evaluated without sorting the
 * paths.
 *
 * @param quadratics by function, as {@link Kernels#piecewiseQuadratic} takes them: the expectation, then the hedge ratios
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record PiecewiseFit(double offset, double[] weights, double[] cuts, double[][] quadratics) implements Fit {
    static final int KIND = 1;

    /** Takes coefficients by function, bundle and power of the distance from the bundle's centre. */
    static PiecewiseFit of(Standardiser standardiser, double[] cuts, double[][] centres, double[][][] coefficients) {
        double[][] quadratics = new double[coefficients.length][3 * centres.length];
        for (int function = 0; function < quadratics.length; function++) {
            for (int bundle = 0; bundle < centres.length; bundle++) {
                double[] c = coefficients[function][bundle];
                double slope = c.length > 1 ? c[1] : 0;
                double bend = c.length > 2 ? c[2] : 0;
                setPiece(quadratics[function], bundle, centres[bundle][0], c[0], slope, bend);
            }
        }
        return new PiecewiseFit(standardiser.offset(0), standardiser.weights()[0], cuts, quadratics);
    }

    /** Writes {@code value + slope (x - centre) + bend (x - centre)^2} in rising powers of x. */
    static void setPiece(double[] quadratics, int piece, double centre, double value, double slope, double bend) {
        quadratics[3 * piece] = (bend * centre - slope) * centre + value;
        quadratics[3 * piece + 1] = slope - 2 * bend * centre;
        quadratics[3 * piece + 2] = bend;
    }

    @Override
    public void expectation(Workspace workspace, double[][] regressors, double[] out) {
        workspace.combine(offset, weights, regressors, out);
        workspace.kernels().piecewiseQuadratic(cuts, quadratics[0], out, workspace.size(), out);
    }

    @Override
    public int hedges() {
        return quadratics.length - 1;
    }

    @Override
    public double[][] hedgeRatios(Workspace workspace, double[][] regressors) {
        double[][] ratios = workspace.take(hedges());
        double[] variable = workspace.take();
        workspace.combine(offset, weights, regressors, variable);
        for (int hedge = 0; hedge < ratios.length; hedge++) {
            workspace
                    .kernels()
                    .piecewiseQuadratic(cuts, quadratics[1 + hedge], variable, workspace.size(), ratios[hedge]);
        }
        workspace.give(variable);
        return ratios;
    }

    @Override
    public List<double[]> encode() {
        return List.of(new double[] {KIND, offset}, weights, cuts, quadratics[0]);
    }

    static PiecewiseFit decode(List<double[]> rows) {
        return new PiecewiseFit(rows.get(0)[1], rows.get(1), rows.get(2), new double[][] {rows.get(3)});
    }
}
