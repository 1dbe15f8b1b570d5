package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.GaussianProcess;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.StateLayout;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How the logs of price ratios move together in the Gaussian model. The log of each asset's price has a martingale part that
 * is linear in the state, so a covariance between two days is a difference of two quadratic forms in the state's own.
 */
public final class AssetCovariance {
    /** A currency's zero bond, whose proceeds then roll in that currency's bank account. */
    public record Asset(int currency, int maturityDay) {}

    /** One asset's price over another's, which is frozen on a day. */
    public record Ratio(Asset numerator, Asset denominator, int lastDay) {}

    private final GaussianProcess process;
    private final StateLayout layout;
    private final IntFunction<GaussianRates> rates;

    public AssetCovariance(GaussianModel model) {
        process = model.process();
        layout = model.layout();
        rates = model::rates;
    }

    /** For one currency by itself, whose number is then 0. */
    AssetCovariance(GaussianRates alone) {
        process = alone.process();
        layout = new StateLayout(List.of(alone.factors()));
        rates = currency -> alone;
    }

    /** The covariance of two ratios' final logs, seen from a day. */
    public double between(Ratio first, Ratio second, int day) {
        int last = Math.min(first.lastDay(), second.lastDay());
        double sum = 0;
        int from = day;
        while (from < last) {
            int to = last;
            for (Asset asset :
                    List.of(first.numerator(), first.denominator(), second.numerator(), second.denominator())) {
                to = asset.maturityDay() > from ? Math.min(to, asset.maturityDay()) : to;
            }
            sum += fromToday(first, second, from, to) - fromToday(first, second, from, from);
            from = to;
        }
        return sum;
    }

    /** Up to a day, for the assets in the form that they have just after {@code since}: bond or bank account. */
    private double fromToday(Ratio first, Ratio second, int since, int day) {
        return Matrices.dot(
                loadings(first, since, day), Matrices.times(process.covarianceOn(day), loadings(second, since, day)));
    }

    private double[] loadings(Ratio ratio, int since, int day) {
        double[] loadings = new double[process.size()];
        add(1, ratio.numerator(), since, day, loadings);
        add(-1, ratio.denominator(), since, day, loadings);
        return loadings;
    }

    /** Over the reporting currency's bank account, a bond's log is {@code Z - I - B . x}, and a bank account's is Z. */
    private void add(int sign, Asset asset, int since, int day, double[] loadings) {
        int currency = asset.currency();
        if (currency != 0) {
            loadings[layout.positionOf(new Driver.Fx(currency))] += sign;
        }
        if (asset.maturityDay() > since) {
            loadings[layout.integralOf(currency)] -= sign;
            int[] factors = layout.factorsOf(currency);
            for (int k = 0; k < factors.length; k++) {
                loadings[factors[k]] -= sign * rates.apply(currency).duration(k, asset.maturityDay() - day);
            }
        }
    }
}
