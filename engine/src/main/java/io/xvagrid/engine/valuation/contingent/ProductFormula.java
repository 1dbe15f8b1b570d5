package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.trade.FxObservation;
import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.Observable;
import io.xvagrid.engine.trade.ProductFlow;
import io.xvagrid.engine.valuation.contingent.AssetCovariance.Asset;
import io.xvagrid.engine.valuation.contingent.AssetCovariance.Ratio;
import io.xvagrid.kernels.Workspace;
import java.util.List;

/**
 * Under the payment day's measure the logs of a flow's factors X and of its trigger Y are jointly normal. So
 * {@code E[prod X; Y > K] = exp(E[sum ln X] + Var(sum ln X) / 2) N(d)}, where
 * {@code d = (E[ln Y] + Cov(ln Y, sum ln X) - ln K) / sd(ln Y)}. Black's and Garman and Kohlhagen's formulas are sums of two.
 */
final class ProductFormula implements Formula {
    /** A smaller variance is rounding, and leaves a step. */
    private static final double LEAST_VARIANCE = 1e-24;

    private final ProductFlow flow;
    private final int knownDay;
    private final boolean oneCurrency;

    ProductFormula(ProductFlow flow) {
        this.flow = flow;
        knownDay = flow.knownDay();
        oneCurrency = flow.currenciesRead().findAny().isEmpty();
    }

    @Override
    public void add(MarketView market, double[] out) {
        if (market.day() >= knownDay) {
            addKnown(market, out);
        } else {
            addExpected(market, out);
        }
    }

    private void addKnown(MarketView market, double[] out) {
        Workspace workspace = market.workspace();
        double[] amount = workspace.filled(flow.weight());
        double[] rate = workspace.take();
        for (Observable factor : flow.factors()) {
            market.read(factor, rate);
            workspace.multiply(amount, rate, amount);
        }
        ProductFlow.Trigger trigger = flow.trigger();
        if (trigger != null) {
            int sign = trigger.above() ? 1 : -1;
            market.read(trigger.rate(), rate);
            workspace.affine(sign, rate, -sign * trigger.level(), rate);
            keepWherePositive(workspace, rate, amount);
        }
        workspace.give(rate);
        market.addDiscounted(amount, flow.payDay(), out);
    }

    private void addExpected(MarketView market, double[] out) {
        Workspace workspace = market.workspace();
        Moments moments = oneCurrency
                ? new Moments(new AssetCovariance(market.gaussian().curve().rates()), 0, flow.payDay(), market.day())
                : new Moments(
                        market.currencies().covariance(), market.currencies().currency(), flow.payDay(), market.day());
        Exponent log = new Exponent(market).plusLogBond(1, market.gaussian(), flow.payDay());
        List<Observable.Lognormal> factors = flow.factors();
        for (int i = 0; i < factors.size(); i++) {
            log.plusLogOf(factors.get(i)).plus(moments.convexity(factors.get(i), factors.subList(0, i)));
        }
        double[] value = workspace.take();
        log.evaluate(value);
        workspace.exp(value, value);
        ProductFlow.Trigger trigger = flow.trigger();
        if (trigger != null) {
            Observable.Lognormal rate = trigger.rate();
            double[] distance = workspace.take();
            double variance = moments.variance(rate);
            new Exponent(market)
                    .plusLogOf(rate)
                    .plus(moments.convexity(rate, factors) - variance / 2 - StrictMath.log(trigger.level()))
                    .evaluate(distance);

            boolean certain = variance < LEAST_VARIANCE;
            workspace.affine((trigger.above() ? 1 : -1) / (certain ? 1 : Math.sqrt(variance)), distance, 0, distance);
            if (certain) {
                keepWherePositive(workspace, distance, value);
            } else {
                workspace.normalCdf(distance, distance);
                workspace.multiply(value, distance, value);
            }
            workspace.give(distance);
        }
        workspace.add(flow.weight(), value, out);
        workspace.give(value);
    }

    private static void keepWherePositive(Workspace workspace, double[] test, double[] values) {
        double[] zero = workspace.filled(0);
        workspace.select(test, values, zero, values);
        workspace.give(zero);
    }

    /** Of the logs of rates, from a day until they are known, for a payment in a currency. */
    private record Moments(AssetCovariance assets, int currency, int payDay, int day) {
        /**
         * The log of a rate's mean over its forward, where paths are weighted by some other rates. A ratio is a martingale when
         * its denominator is the numeraire, so it gains its covariance with the numeraire and those rates over that denominator.
         */
        double convexity(Observable.Lognormal rate, List<Observable.Lognormal> weights) {
            Ratio ratio = ratio(rate);
            Asset numeraire = new Asset(currency, payDay);
            double sum = numeraire.equals(ratio.denominator())
                    ? 0
                    : assets.between(ratio, new Ratio(numeraire, ratio.denominator(), ratio.lastDay()), day);
            for (Observable.Lognormal other : weights) {
                sum += assets.between(ratio, ratio(other), day);
            }
            return sum;
        }

        double variance(Observable.Lognormal rate) {
            return assets.between(ratio(rate), ratio(rate), day);
        }

        private Ratio ratio(Observable.Lognormal rate) {
            if (rate instanceof Growth growth) {
                return new Ratio(
                        new Asset(currency, growth.startDay()),
                        new Asset(currency, growth.endDay()),
                        growth.knownDay());
            }
            FxObservation fx = (FxObservation) rate;
            return new Ratio(
                    new Asset(fx.base(), fx.deliveryDay()), new Asset(fx.counter(), fx.deliveryDay()), fx.fixingDay());
        }
    }
}
