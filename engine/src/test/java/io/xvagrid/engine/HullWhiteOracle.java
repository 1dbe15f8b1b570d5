package io.xvagrid.engine;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Hull-White on a flat curve from its textbook formulas, with a payer swaption on half-yearly periods valued by
 * quadrature on a grid of states. It shares no code with the engine.
 */
final class HullWhiteOracle {
    private static final int STATES = 801;

    /** Quantiles are read on a grid this many times finer. */
    private static final int FINER = 16;

    private final double rate;
    private final double a;
    private final double sigma;
    private final double strike;
    private final int first;
    private final int last;
    private final int periods;
    private final double[] x = new double[STATES];

    /** The value of holding on, by half year and state. */
    private final double[][] holding;

    /** Exercisable at each half year from first to last, into the periods up to the given one. */
    HullWhiteOracle(double rate, double a, double sigma, double strike, int first, int last, int periods) {
        this.rate = rate;
        this.a = a;
        this.sigma = sigma;
        this.strike = strike;
        this.first = first;
        this.last = last;
        this.periods = periods;
        double reach = 7 * deviation(time(periods));
        Arrays.setAll(x, i -> reach * (2.0 * i / (STATES - 1) - 1));
        holding = new double[periods + 1][STATES];
        for (int k = last - 1; k >= 0; k--) {
            double step = time(k + 1) - time(k);
            double drift = -sigma * sigma / a * (duration(step) - (1 - Math.exp(-2 * a * step)) / (2 * a));
            double[] next = new double[STATES];
            for (int j = 0; j < STATES; j++) {
                next[j] = k + 1 >= first ? Math.max(holding[k + 1][j], swap(k + 1, x[j])) : holding[k + 1][j];
            }
            for (int i = 0; i < STATES; i++) {
                double[] weights = weights(x[i] * Math.exp(-a * step) + drift, step);
                for (int j = 0; j < STATES; j++) {
                    holding[k][i] += weights[j] * next[j];
                }
                holding[k][i] *= bond(time(k), time(k + 1), x[i]);
            }
        }
    }

    static double time(int halfYears) {
        return ChronoUnit.DAYS.between(Jobs.TODAY, Jobs.TODAY.plusMonths(6L * halfYears)) / 365.0;
    }

    double price() {
        return holding[0][STATES / 2];
    }

    /** By half year, under a constant price of risk: EE, the 95% PFE, and the probability of exercise. */
    double[][] profile(boolean physical, double lambda) {
        double[][] profile = new double[3][periods + 1];
        double[] alive = new double[STATES];
        double[] exercised = new double[STATES];
        alive[STATES / 2] = 1;
        for (int k = 0; k <= periods; k++) {
            if (k > 0) {
                alive = step(alive, k, lambda);
                exercised = step(exercised, k, lambda);
            }
            int half = k;
            List<double[]> outcomes = new ArrayList<>();
            for (int i = 0; i < STATES; i++) {
                double leaving = k >= first && k <= last ? alive[i] * exercisedShare(k, i) : 0;
                alive[i] -= leaving;
                exercised[i] += leaving;
                profile[2][k] += leaving;
                profile[0][k] += alive[i] * holding[k][i] + (physical ? exercised[i] * Math.max(0, swap(k, x[i])) : 0);
            }
            double[] swaps = DoubleStream.of(x)
                    .map(state -> physical ? swap(half, state) : 0)
                    .toArray();
            for (int i = 0; i < FINER * (STATES - 1); i++) {
                outcomes.add(new double[] {between(holding[k], i), between(alive, i) / FINER});
                outcomes.add(new double[] {Math.max(0, between(swaps, i)), between(exercised, i) / FINER});
            }
            outcomes.sort(Comparator.comparingDouble(outcome -> -outcome[0]));
            double above = 0;
            for (double[] outcome : outcomes) {

                profile[1][k] = above < 0.05 ? outcome[0] : profile[1][k];
                above += outcome[1];
            }
        }
        profile[1][0] = price();
        return profile;
    }

    private static double between(double[] values, int finePoint) {
        int i = finePoint / FINER;
        return values[i] + (values[i + 1] - values[i]) * (finePoint % FINER) / FINER;
    }

    /** The share of a grid cell in which exercising is better, with the advantage taken as linear across it. */
    private double exercisedShare(int k, int i) {
        int low = Math.max(0, i - 1);
        int high = Math.min(STATES - 1, i + 1);
        double slope = (swap(k, x[high]) - holding[k][high] - swap(k, x[low]) + holding[k][low]) / (high - low);
        return Math.max(0, Math.min(1, 0.5 + (swap(k, x[i]) - holding[k][i]) / Math.abs(slope)));
    }

    private double[] step(double[] mass, int to, double lambda) {
        double step = time(to) - time(to - 1);
        double[] next = new double[STATES];
        for (int i = 0; i < STATES; i++) {
            double[] weights = mass[i] > 1e-14
                    ? weights(x[i] * Math.exp(-a * step) + lambda * sigma * duration(step), step)
                    : new double[0];
            for (int j = 0; j < weights.length; j++) {
                next[j] += mass[i] * weights[j];
            }
        }
        return next;
    }

    private double[] weights(double mean, double step) {
        double deviation = deviation(step);
        double[] weights = new double[STATES];
        for (int j = 0; j < STATES; j++) {
            double z = (x[j] - mean) / deviation;
            weights[j] =
                    Math.abs(z) > 8 ? 0 : Math.exp(-z * z / 2) * (x[1] - x[0]) / deviation / Math.sqrt(2 * Math.PI);
        }
        return weights;
    }

    private double swap(int k, double state) {
        double value = 1 - bond(time(k), time(periods), state);
        for (int j = k + 1; j <= periods; j++) {
            value -= strike * (time(j) - time(j - 1)) * bond(time(k), time(j), state);
        }
        return Jobs.NOTIONAL * value;
    }

    private double bond(double t, double maturity, double state) {
        double convexity = (variance(maturity - t) - variance(maturity) + variance(t)) / 2;
        return Math.exp(-rate * (maturity - t) + convexity - duration(maturity - t) * state);
    }

    private double variance(double t) {
        return sigma * sigma / (a * a) * (t - 2 * duration(t) + (1 - Math.exp(-2 * a * t)) / (2 * a));
    }

    private double duration(double t) {
        return (1 - Math.exp(-a * t)) / a;
    }

    private double deviation(double t) {
        return sigma * Math.sqrt((1 - Math.exp(-2 * a * t)) / (2 * a));
    }
}
