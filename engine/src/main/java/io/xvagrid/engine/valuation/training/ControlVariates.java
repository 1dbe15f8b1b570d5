package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Random gains over one step whose discounted mean is zero in every state. They move with a claim's value, so regressing on
 * them takes most of the noise out of its fit and its price, and adds no bias. Each is the gain of a hedge.
 */
sealed interface ControlVariates {
    /** Opens the hedges on the market's day, on what moves a claim with these regressors. */
    static ControlVariates start(
            SimulatedMarket market, PathMeasure measure, Regressors regressors, int factors, int nextDay) {
        return market.bonds() instanceof GaussianBonds gaussian
                ? new OnFactors(market, measure, gaussian, regressors.lead(), nextDay)
                : new OnBonds(
                        market,
                        IntStream.of(regressors.hedgeMaturities(factors, nextDay))
                                .<Consumer<double[]>>mapToObj(
                                        maturity -> price -> market.bonds().bond(maturity, price))
                                .toList());
    }

    /** Closes them on the market's day, given the discount back to their opening. The caller owns the gains. */
    double[][] gains(double[] discount);

    /** Scales down the holdings on any path where they are too large for a claim of this notional. That adds no bias. */
    default void limit(double[][] holdings, double notional) {}

    /**
     * Each factor's surprise, and the square of the lead's less its mean: a delta and a gamma hedge. Under a bond numeraire a
     * discounted value is a function of the factors alone, so their surprises under that measure are left undiscounted.
     */
    final class OnFactors implements ControlVariates {
        /** Smaller moves are rounding, which a regression would blow up. */
        private static final double LEAST_VARIANCE = 1e-22;

        private final SimulatedMarket market;
        private final double[] lead;
        private final boolean discounted;
        private final FactorLaw law;
        private final double[][] means;

        OnFactors(SimulatedMarket market, PathMeasure measure, GaussianBonds bonds, double[] lead, int nextDay) {
            this.market = market;
            this.lead = lead;
            discounted = !PathMeasure.hasBondNumeraire(measure);
            GaussianRates rates = bonds.curve().rates();
            law = discounted ? rates.forwardLaw(bonds.day(), nextDay) : rates.law(measure, bonds.day(), nextDay);
            means = market.workspace().take(lead.length + 1);
            for (int k = 0; k < lead.length; k++) {
                market.workspace().affine(law.decay()[k], bonds.factors()[k], law.shift()[k], means[k]);
            }
        }

        @Override
        public double[][] gains(double[] discount) {
            Workspace workspace = market.workspace();
            double[][] factors = ((GaussianBonds) market.bonds()).factors();
            double[][] gains = means;
            for (int k = 0; k < lead.length; k++) {
                workspace.addScaled(-1, means[k], factors[k], gains[k]);
            }
            double[] square = gains[lead.length];
            double variance = Matrices.dot(lead, Matrices.times(law.covariance(), lead));
            workspace.combine(0, lead, gains, square);
            workspace.multiply(square, square, square);
            workspace.affine(1, square, -variance, square);
            for (int k = 0; k < gains.length; k++) {
                if ((k < lead.length ? law.covariance()[k][k] : variance) < LEAST_VARIANCE) {
                    Arrays.fill(gains[k], 0);
                }
                if (discounted) {
                    workspace.multiply(gains[k], discount, gains[k]);
                }
            }
            return gains;
        }
    }

    /** Bonds bought and sold, which suits any model. */
    final class OnBonds implements ControlVariates {
        /** Smaller gains are rounding, which a regression would blow up. */
        private static final double LEAST_GAIN = 1e-10;

        /** A cheaper bond is not bought: it takes huge holdings to hedge with, and they add wild noise. */
        private static final double LEAST_PRICE = 0.01;

        /** A swap is hedged by about twice its notional in bonds. Far larger holdings come from a fit on very few paths. */
        private static final double MOST_NOTIONALS = 6;

        private final SimulatedMarket market;
        private final List<Consumer<double[]>> bonds;
        private final double[][] prices;

        /** Takes what writes each bond's price on the market's day. */
        OnBonds(SimulatedMarket market, List<Consumer<double[]>> bonds) {
            this.market = market;
            this.bonds = bonds;
            prices = market.workspace().take(bonds.size());
            for (int i = 0; i < prices.length; i++) {
                bonds.get(i).accept(prices[i]);
            }
        }

        @Override
        public void limit(double[][] holdings, double notional) {
            for (int path = 0; path < market.workspace().size(); path++) {
                double size = 0;
                for (double[] holding : holdings) {
                    size += Math.abs(holding[path]);
                }
                for (int i = 0; size > MOST_NOTIONALS * notional && i < holdings.length; i++) {
                    holdings[i][path] *= MOST_NOTIONALS * notional / size;
                }
            }
        }

        @Override
        public double[][] gains(double[] discount) {
            Workspace workspace = market.workspace();
            double[] price = workspace.take();
            double[] bought = workspace.take();
            double[] zero = workspace.filled(0);
            for (int i = 0; i < prices.length; i++) {
                bonds.get(i).accept(price);
                workspace.affine(1, prices[i], -LEAST_PRICE, bought);
                workspace.affine(-1, prices[i], 0, prices[i]);
                workspace.addProduct(price, discount, prices[i]);
                workspace.select(bought, prices[i], zero, prices[i]);
                if (workspace.kernels().largestDistance(prices[i], 0, workspace.size()) < LEAST_GAIN) {
                    Arrays.fill(prices[i], 0);
                }
            }
            workspace.give(price, bought, zero);
            return prices;
        }
    }
}
