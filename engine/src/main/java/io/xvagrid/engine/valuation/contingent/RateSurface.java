package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;

/**
 * A swap rate on its fixing day, as a polynomial in {@code y = toBox (x - centre)}. The factors x lie in the box where each
 * component of y is within 1, out to seven standard deviations.
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record RateSurface(double[] centre, double[][] toBox, Polynomial rate) {
    private static final double REACH = 7;
    private static final int NODES = 17;
    /** In units of the rate. */
    private static final double TOLERANCE = 1e-9;
    /** Training paths start far apart, so the box of an early fixing is as wide as that of this day. */
    private static final int LEAST_DAY = 5 * Days.PER_YEAR;

    private static final double[][] COSINES = cosines();

    /** Interpolates the exact rate at Chebyshev nodes. */
    static RateSurface of(CmsFlow.Rate rate, GaussianRates rates, Kernels kernels) {
        int factors = rates.factors();
        double[] centre = new PaymentMeasure(rates, rate.fixingDay())
                .law(0, rate.fixingDay())
                .shift();
        double[][] spread =
                Matrices.corner(rates.process().covarianceOn(Math.max(rate.fixingDay(), LEAST_DAY)), factors);
        for (int k = 0; k < factors; k++) {
            // The box keeps some width where the factors have no volatility, or move as one.
            spread[k][k] += 1e-6 * spread[k][k] + 1e-10;
        }
        double[][] root = Matrices.cholesky(spread);
        int across = factors == 1 ? 1 : NODES;
        Workspace workspace = new Workspace(kernels, NODES * across);
        double[][] x = workspace.take(factors);
        double[][] toBox = new double[factors][factors];
        for (int k = 0; k < factors; k++) {
            for (int node = 0; node < workspace.size(); node++) {
                double[] y = {COSINES[1][node % NODES], COSINES[1][node / NODES]};
                x[k][node] = centre[k] + REACH * Matrices.dot(root[k], y);
            }
            double[] unit = new double[factors];
            unit[k] = 1 / REACH;
            toBox[k] = Matrices.solveUpper(root, unit);
        }
        double[] values = workspace.take();
        MarketView.of(new GaussianBonds(rates.curveOn(rate.fixingDay()), x, workspace))
                .read(rate, values);
        return new RateSurface(centre, toBox, Polynomial.ofChebyshev(series(values, across), factors, TOLERANCE));
    }

    /** The cosine transform along each variable in turn. */
    private static double[][] series(double[] values, int across) {
        double[][] series = new double[NODES][across];
        for (int m = 0; m < NODES; m++) {
            double[] alongFirst = new double[across];
            for (int node = 0; node < NODES * across; node++) {
                alongFirst[node / NODES] += values[node] * COSINES[m][node % NODES] * (m == 0 ? 1 : 2) / NODES;
            }
            for (int n = 0; n < across; n++) {
                series[m][n] = Matrices.dot(alongFirst, COSINES[n]) * (n == 0 ? 1 : 2) / across;
            }
        }
        return series;
    }

    /** Each Chebyshev polynomial at each node. */
    private static double[][] cosines() {
        double[][] cosines = new double[NODES][NODES];
        for (int m = 0; m < NODES; m++) {
            for (int node = 0; node < NODES; node++) {
                cosines[m][node] = StrictMath.cos(m * Math.PI * (node + 0.5) / NODES);
            }
        }
        return cosines;
    }
}
