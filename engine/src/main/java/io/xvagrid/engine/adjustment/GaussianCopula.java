package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/**
 * Ties a default to a driver Z that is standard normal under each date's forward measure. On a path, the default has come by
 * a day with probability {@code N((c + rho Z) / sqrt(1 - rho^2))}, where {@code N(c) = 1 - S(day)}.
 *
 * @param base the currency whose short rate is the driver, or the first of the pair whose log rate is
 * @param counter the second currency of the pair; for a short rate, the first again
 */
public record GaussianCopula(int base, int counter, double correlation) {
    private static final double LEAST_PROBABILITY = 0x1p-53;
    private static final double LEAST_DEVIATION = 1e-12;

    /**
     * Writes each path's weight on its current day: the probability there of a default since an earlier day, over that
     * probability today. Its mean under the day's forward measure is 1, and CVA is that of exposure times this weight.
     */
    public void weights(GaussianModel model, Paths paths, CreditCurve credit, int earlierDay, double[] out) {
        Workspace workspace = paths.workspace();
        double[] driver = workspace.take();
        double before = 1 - credit.survival(earlierDay);
        double after = 1 - credit.survival(paths.day());
        if (correlation == 0 || before == after || !standardise(model, paths, driver)) {
            Arrays.fill(out, 1);
        } else {
            defaulted(workspace, after, driver, out);
            defaulted(workspace, before, driver, driver);
            workspace.add(-1, driver, out);
            workspace.affine(1 / (after - before), out, 0, out);
        }
        workspace.give(driver);
    }

    /** A probability that has no quantile, as a bumped curve's negative one, is the same on every path. */
    private void defaulted(Workspace workspace, double probability, double[] driver, double[] out) {
        if (probability < LEAST_PROBABILITY || probability >= 1) {
            Arrays.fill(out, probability);
            return;
        }
        double scale = 1 / Math.sqrt((1 - correlation) * (1 + correlation));
        workspace.affine(correlation * scale, driver, ScalarFunctions.normalQuantile(probability) * scale, out);
        workspace.normalCdf(out, out);
    }

    /** Writes Z. False if the driver has no variance, and so says nothing of default. */
    private boolean standardise(GaussianModel model, Paths paths, double[] out) {
        Workspace workspace = paths.workspace();
        int day = paths.day();
        double mean;
        double variance;
        if (base == counter) {
            GaussianBonds bonds = (GaussianBonds) paths.bonds(base);
            double[] ones = new double[bonds.factors().length];
            Arrays.fill(ones, 1);
            workspace.combine(0, ones, bonds.factors(), out);
            mean = Matrices.dot(ones, model.factorMeans(base, new PathMeasure.Forward(day), day));
            variance = Matrices.dot(ones, Matrices.times(bonds.curve().factorCovariance(), ones));
        } else {
            Arrays.fill(out, 0);
            mean = addLogPrice(model, paths, base, 1, out) + addLogPrice(model, paths, counter, -1, out);
            variance = variance(
                    model, day, Matrices.plus(model.logPriceLoadings(base), -1, model.logPriceLoadings(counter)));
        }
        double deviation = Math.sqrt(Math.max(0, variance));
        if (deviation < LEAST_DEVIATION) {
            return false;
        }
        workspace.affine(1 / deviation, out, -mean / deviation, out);
        return true;
    }

    /** Returns the mean of what it adds: a price's own mean under the forward measure is today's forward. */
    private static double addLogPrice(GaussianModel model, Paths paths, int currency, int sign, double[] out) {
        if (currency == 0) {
            return 0;
        }
        Workspace workspace = paths.workspace();
        double[] price = workspace.take();
        paths.exchangeRate(currency, price);
        workspace.log(price, price);
        workspace.add(sign, price, out);
        workspace.give(price);
        return sign
                * (model.logForward(currency, paths.day())
                        - variance(model, paths.day(), model.logPriceLoadings(currency)) / 2);
    }

    private static double variance(GaussianModel model, int day, double[] loadings) {
        return Matrices.dot(loadings, Matrices.times(model.process().covarianceOn(day), loadings));
    }
}
