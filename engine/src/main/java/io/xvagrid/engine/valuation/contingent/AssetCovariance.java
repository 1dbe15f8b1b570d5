package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianProcess;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.StateLayout;
import java.util.Arrays;

/**
 * How the logs of price ratios move together in the Gaussian model. The log of each asset's price has a martingale part that
 * is linear in the state, so a covariance between two days is a difference of two quadratic forms in the state's own.
 * Thread-safe.
 */
public final class AssetCovariance {
    /** A currency's zero bond, whose proceeds then roll in that currency's bank account. */
    public record Asset(int currency, int maturityDay) {}

    /** One asset's price over another's, which is frozen on a day. */
    public record Ratio(Asset numerator, Asset denominator, int lastDay) {
        /** The first maturity after a day, if that is before another. */
        private int nextChange(int day, int until) {
            int first = numerator.maturityDay() > day ? Math.min(until, numerator.maturityDay()) : until;
            return denominator.maturityDay() > day ? Math.min(first, denominator.maturityDay()) : first;
        }
    }

    /**
     * Where a currency lies in the state.
     *
     * @param firstFactor any second one follows it
     * @param exchangeRate negative for the reporting currency
     */
    private record Positions(GaussianRates rates, int firstFactor, int integral, int exchangeRate) {}

    /** The few components of the state that a ratio's log depends on. */
    private final class Loadings {
        private static final int MOST = 8;

        private final int[] positions = new int[MOST];
        private final double[] weights = new double[MOST];
        private int count;

        /** On a day, for the assets in the form that they have just after {@code since}: bond or bank account. */
        Loadings(Ratio ratio, int since, int day) {
            add(1, ratio.numerator(), since, day);
            add(-1, ratio.denominator(), since, day);
        }

        /** Over the reporting currency's bank account, a bond's log is {@code Z - I - B . x}, and a bank account's is Z. */
        private void add(int sign, Asset asset, int since, int day) {
            Positions currency = currencies[asset.currency()];
            if (currency.exchangeRate() >= 0) {
                add(currency.exchangeRate(), sign);
            }
            if (asset.maturityDay() > since) {
                add(currency.integral(), -sign);
                for (int k = 0; k < currency.rates().factors(); k++) {
                    add(currency.firstFactor() + k, -sign * currency.rates().duration(k, asset.maturityDay() - day));
                }
            }
        }

        /** Weights on one component are added first, so that those of a currency's integral cancel exactly. */
        private void add(int position, double weight) {
            int place = 0;
            while (place < count && positions[place] != position) {
                place++;
            }
            positions[place] = position;
            weights[place] += weight;
            count = Math.max(count, place + 1);
        }

        double covarianceWith(Loadings other, double[][] state) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < other.count && weights[i] != 0; j++) {
                    sum += weights[i] * state[positions[i]][other.positions[j]] * other.weights[j];
                }
            }
            return sum;
        }
    }

    private final GaussianProcess process;
    private final Positions[] currencies;

    public AssetCovariance(GaussianModel model) {
        process = model.process();
        StateLayout layout = model.layout();
        currencies = new Positions[model.currencies()];
        Arrays.setAll(
                currencies,
                currency -> new Positions(
                        model.rates(currency),
                        layout.factorsOf(currency)[0],
                        layout.integralOf(currency),
                        currency == 0 ? -1 : layout.positionOf(new Driver.Fx(currency))));
    }

    /** For one currency by itself, whose number is then 0. */
    AssetCovariance(GaussianRates alone) {
        process = alone.process();
        currencies = new Positions[] {new Positions(alone, 0, alone.factors(), -1)};
    }

    /** The covariance of two ratios' final logs, seen from a day. */
    public double between(Ratio first, Ratio second, int day) {
        int last = Math.min(first.lastDay(), second.lastDay());
        double sum = 0;
        int from = day;
        while (from < last) {
            int to = first.nextChange(from, second.nextChange(from, last));
            sum += fromToday(first, second, from, to) - fromToday(first, second, from, from);
            from = to;
        }
        return sum;
    }

    private double fromToday(Ratio first, Ratio second, int since, int day) {
        return new Loadings(first, since, day)
                .covarianceWith(new Loadings(second, since, day), process.covarianceOn(day));
    }
}
