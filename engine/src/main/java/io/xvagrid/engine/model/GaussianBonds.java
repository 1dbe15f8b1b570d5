package io.xvagrid.engine.model;

import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bonds of the Gaussian model at given values of a currency's factors. */
public final class GaussianBonds implements Bonds {
    private final AffineCurve curve;
    private final double[][] factors;
    private final Workspace workspace;

    private final double @Nullable [] mean;

    public GaussianBonds(AffineCurve curve, double[][] factors, Workspace workspace) {
        this(curve, factors, null, workspace);
    }

    /** Takes the factors' mean, for paths that follow the model from today. */
    public GaussianBonds(AffineCurve curve, double[][] factors, double @Nullable [] mean, Workspace workspace) {
        this.mean = mean;
        this.curve = curve;
        this.factors = factors;
        this.workspace = workspace;
    }

    public AffineCurve curve() {
        return curve;
    }

    /** The mean around which the factors have the model's own covariance; null if they were spread in some other way. */
    public double @Nullable [] mean() {
        return mean;
    }

    /** One vector for each factor. The caller must not change them. */
    public double[][] factors() {
        return factors;
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return curve.day();
    }

    @Override
    public void bond(int maturity, double[] out) {
        growth(maturity, day(), out);
    }

    @Override
    public void growth(int start, int end, double[] out) {
        workspace.exp(curve.constant(start, end, day()), curve.slopes(start, end, day()), factors, out);
    }

    @Override
    public void addBond(double weight, int start, int end, int pay, double[] out) {
        double constant = curve.constant(start, end, pay);
        if (factors.length == 1) {
            workspace
                    .kernels()
                    .addExponential(
                            weight, constant, curve.slope(0, start, end, pay), factors[0], workspace.size(), out);
        } else {
            double[] exponent = workspace.take();
            workspace.combine(0, curve.slopes(start, end, pay), factors, exponent);
            workspace.kernels().addExponential(weight, constant, 1, exponent, workspace.size(), out);
            workspace.give(exponent);
        }
    }

    @Override
    public Bonds moved(int start, int end, int untilDay, int direction) {
        double[] slopes = curve.slopes(start, end, day());
        double[] along =
                Matrices.times(curve.rates().forwardLaw(day(), untilDay).covariance(), slopes);
        double deviation = Math.sqrt(Math.max(0, Matrices.dot(slopes, along)));
        double[][] shifted = workspace.take(factors.length);
        for (int k = 0; k < shifted.length; k++) {
            workspace.affine(1, factors[k], deviation > 0 ? direction * along[k] / deviation : 0, shifted[k]);
        }
        return new GaussianBonds(curve, shifted, workspace);
    }

    @Override
    public Optional<GrowthLaw> lawOf(Growth growth) {
        return Optional.of(new GrowthLaw(0, curve.logVariance(growth)));
    }
}
