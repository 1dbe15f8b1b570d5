package io.xvagrid.engine.model;

import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;

/**
 * One currency's bonds on one day t, as functions of the factors: {@code ln P(t, T) = constant(T) - B(T - t) . x}, with
 * {@code constant(T) = ln P(0, T) / P(0, t) - B' Cov(x, x) B / 2 - B' Cov(x, I)}.
 */
public final class AffineCurve {
    private final GaussianRates rates;
    private final int day;
    private final double[][] covariance;
    private final double logDiscount;

    AffineCurve(GaussianRates rates, int day, double[][] covariance) {
        this.rates = rates;
        this.day = day;
        this.covariance = covariance;
        logDiscount = rates.logDiscount(day);
    }

    public GaussianRates rates() {
        return rates;
    }

    public int day() {
        return day;
    }

    public double constant(int maturity) {
        int factors = rates.factors();
        double convexity = 0;
        for (int k = 0; k < factors; k++) {
            double sum = covariance[k][factors];
            for (int l = 0; l < factors; l++) {
                sum += covariance[k][l] * rates.duration(l, maturity - day) / 2;
            }
            convexity += rates.duration(k, maturity - day) * sum;
        }
        return rates.logDiscount(maturity) - logDiscount - convexity;
    }

    /** The constant in the log of {@code P(start) / P(end) P(pay)}. */
    public double constant(int start, int end, int pay) {
        return end == pay ? constant(start) : constant(start) - constant(end) + constant(pay);
    }

    /** A factor's slope in the log of {@code P(start) / P(end) P(pay)}. */
    public double slope(int factor, int start, int end, int pay) {
        double slope = -rates.duration(factor, start - day);
        return end == pay ? slope : slope + rates.duration(factor, end - day) - rates.duration(factor, pay - day);
    }

    public double[] slopes(int start, int end, int pay) {
        double[] slopes = new double[rates.factors()];
        Arrays.setAll(slopes, factor -> slope(factor, start, end, pay));
        return slopes;
    }

    /** Of the factors on the day, seen from today. */
    public double[][] factorCovariance() {
        return Matrices.corner(covariance, rates.factors());
    }

    /** See {@link GaussianRates#logVariance}. */
    public double logVariance(Growth growth) {
        return rates.logVariance(day, growth);
    }
}
