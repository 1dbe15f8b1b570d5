package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.GaussianParameters.Factor;
import io.xvagrid.engine.model.GaussianParameters.Rates;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.List;

/**
 * One currency's part of the Gaussian model. Its factors x have zero mean under the currency's own money-market measure,
 * and I is their integral. Thread-safe.
 */
public final class GaussianRates {
    private final Rates parameters;
    private final GaussianProcess process;
    private final DayTable logDiscount;
    private final DayTable[] durations;
    private final List<List<Double>> correlation;

    /** By pair of factors: the duration at the sum of their mean reversions. */
    private final DayTable[][] pairDurations;

    /** Takes the correlation of this currency's own factors. */
    GaussianRates(Rates parameters, List<List<Double>> correlation) {
        this.parameters = parameters;
        process = new GaussianProcess(new GaussianParameters(List.of(parameters), List.of(), correlation));
        logDiscount = new DayTable(parameters.discount()::logDiscount);
        durations = parameters.factors().stream()
                .map(factor ->
                        new DayTable(days -> GaussianProcess.duration(factor.meanReversion(), Days.toYears(days))))
                .toArray(DayTable[]::new);
        this.correlation = correlation;
        pairDurations = parameters.factors().stream()
                .map(first -> parameters.factors().stream()
                        .map(second -> new DayTable(days -> GaussianProcess.duration(
                                first.meanReversion() + second.meanReversion(), Days.toYears(days))))
                        .toArray(DayTable[]::new))
                .toArray(DayTable[][]::new);
    }

    public int factors() {
        return durations.length;
    }

    /** The noise of this currency alone: its factors, then I. */
    public GaussianProcess process() {
        return process;
    }

    public double logDiscount(int day) {
        return logDiscount.on(day);
    }

    public double duration(int factor, int days) {
        return durations[factor].on(days);
    }

    public double[] durations(int days) {
        double[] all = new double[factors()];
        Arrays.setAll(all, factor -> duration(factor, days));
        return all;
    }

    /** The log of the bank account is this plus I. */
    public double logBankDrift(int day) {
        return process.covarianceOn(day)[factors()][factors()] / 2 - logDiscount(day);
    }

    /** The bond formula on a day. */
    public AffineCurve curveOn(int day) {
        return new AffineCurve(this, day, process.covarianceOn(day));
    }

    /** The loadings on x of minus the log of a bond numeraire. */
    double[] numeraireDurations(PathMeasure measure, int day) {
        return measure instanceof PathMeasure.Forward forward
                ? durations(forward.maturityDay() - day)
                : lgmLoadings(day, ((PathMeasure.Lgm) measure).shift());
    }

    /** The law of x on one day given x on an earlier one, under a measure with a bond numeraire. */
    public FactorLaw law(PathMeasure measure, int from, int to) {
        FactorLaw forward = forwardLaw(from, to);
        double[] tilt = Matrices.times(forward.covariance(), numeraireDurations(measure, to));
        return new FactorLaw(forward.decay(), Matrices.plus(forward.shift(), -1, tilt), forward.covariance());
    }

    /** {@code exp(a t) (shift - B(t))}. */
    private double[] lgmLoadings(int day, double shift) {
        double[] loadings = new double[factors()];
        for (int k = 0; k < loadings.length; k++) {
            Factor factor = parameters.factors().get(k);
            loadings[k] = StrictMath.exp(factor.meanReversion() * Days.toYears(day)) * (shift - duration(k, day));
        }
        return loadings;
    }

    /** The law of x on one day given x on an earlier one, under the forward measure of the later day. */
    public FactorLaw forwardLaw(int from, int to) {
        double[][] before = process.covarianceOn(from);
        double[][] after = process.covarianceOn(to);
        // Under this measure the state at `from` has the mean -Cov(., I(to)), and x(to) has the mean -Cov(x(to),
        // I(to)).
        double[] onIntegral = Arrays.copyOf(durations(to - from), factors() + 1);
        onIntegral[factors()] = 1;
        double[] meanBefore = Matrices.times(before, onIntegral);
        double[] decay = new double[factors()];
        double[] shift = new double[factors()];
        for (int k = 0; k < factors(); k++) {
            decay[k] = decay(k, to - from);
            shift[k] = decay[k] * meanBefore[k] - after[k][factors()];
        }
        return new FactorLaw(decay, shift, factorCovariance(from, to));
    }

    /** The share of a factor that is left after so many days. */
    public double decay(int factor, int days) {
        return 1 - parameters.factors().get(factor).meanReversion() * duration(factor, days);
    }

    /** Of x on one day given x on an earlier one. */
    public double[][] factorCovariance(int from, int to) {
        double[][] covariance = new double[factors()][factors()];
        for (int start = from, end; start < to; start = end) {
            end = Math.min(to, process.nextChange(start));
            for (int k = 0; k < covariance.length; k++) {
                for (int l = 0; l < covariance.length; l++) {
                    covariance[k][l] += correlation.get(k).get(l)
                            * (shock(k, start, to - end) * shock(l, start, to - end))
                            * pairDurations[k][l].on(end - start);
                }
            }
        }
        return covariance;
    }

    /** What is left of a factor's volatility on a day, some days after its piece has ended. */
    private double shock(int factor, int day, int daysLater) {
        return parameters.factors().get(factor).volatility().valueAfter(day) * decay(factor, daysLater);
    }

    /** The variance, seen from a day, of the log of a growth that is not yet fixed or is still compounding. */
    public double logVariance(int day, Growth growth) {
        int fixing = Math.max(day, growth.fixingDay());
        double[] loadings = Matrices.plus(
                durations(growth.endDay() - fixing), -1, durations(Math.max(0, growth.startDay() - fixing)));
        double variance = Matrices.dot(loadings, Matrices.times(factorCovariance(day, fixing), loadings));
        if (growth.compounded() && fixing < growth.endDay()) {
            variance += process.covariance(fixing, growth.endDay())[factors()][factors()];
        }
        return Math.max(variance, 0);
    }
}
