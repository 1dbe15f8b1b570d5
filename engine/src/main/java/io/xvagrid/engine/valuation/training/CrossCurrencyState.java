package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.regression.TrainingDate;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a claim in several currencies is regressed on, and hedged with. */
final class CrossCurrencyState {
    private CrossCurrencyState() {}

    /** The logs of its currencies' exchange rates, then their factors, in vectors taken from the workspace. */
    static double[][] regressors(Claim claim, SimulatedMarket market) {
        Workspace workspace = market.workspace();
        Paths paths = market.timeline().paths();
        List<double[]> values = new ArrayList<>();
        for (int currency : claim.currencies()) {
            if (currency != 0) {
                double[] rate = workspace.take();
                paths.exchangeRate(currency, rate);
                workspace.log(rate, rate);
                values.add(rate);
            }
        }
        for (int currency : claim.currencies()) {
            Stream.of(((GaussianBonds) paths.bonds(currency)).factors())
                    .map(workspace::copyOf)
                    .forEach(values::add);
        }
        return values.toArray(double[][]::new);
    }

    /** Each currency's bond to the claim's end, and each foreign one's to the next day. Each costs about 1. */
    static ControlVariates hedges(Claim claim, SimulatedMarket market, int nextDay) {
        Paths paths = market.timeline().paths();
        List<Consumer<double[]>> assets = new ArrayList<>();
        for (int currency : claim.currencies()) {
            double spot = paths.jointModel().orElseThrow().spot(currency);
            for (int maturity : currency == 0 ? List.of(claim.lastDay()) : List.of(claim.lastDay(), nextDay)) {
                assets.add(price -> {
                    paths.bonds(currency).bond(maturity, price);
                    market.timeline().market(currency).convert(price);
                    market.workspace().affine(1 / spot, price, 0, price);
                });
            }
        }
        return new ControlVariates.OnBonds(market, assets);
    }

    /** Sets each date's lead to the direction in which the next payoff rises, by least squares. */
    static List<TrainingDate> withLeads(Workspace workspace, List<TrainingDate> dates) {
        List<TrainingDate> led = new ArrayList<>(dates);
        double[] payoff = Objects.requireNonNull(dates.get(dates.size() - 1).payoff());
        for (int i = dates.size() - 1; i >= 0; i--) {
            TrainingDate date = dates.get(i);
            led.set(
                    i,
                    new TrainingDate(
                            date.regressors(),
                            slopes(workspace, date.regressors(), payoff),
                            date.leastNewVariance(),
                            date.normal(),
                            date.payoff(),
                            date.step()));
            payoff = Objects.requireNonNullElse(date.payoff(), payoff);
        }
        return led;
    }

    private static double[] slopes(Workspace workspace, double[][] regressors, double[] payoff) {
        int count = regressors.length;
        double[][] centred = workspace.take(count);
        double[][] products = new double[count][count];
        double[] withPayoff = new double[count];
        for (int k = 0; k < count; k++) {
            workspace.affine(1, regressors[k], -workspace.mean(regressors[k]), centred[k]);
            withPayoff[k] = workspace.dot(centred[k], payoff);
            for (int l = 0; l <= k; l++) {
                products[k][l] = workspace.dot(centred[k], centred[l]);
            }
        }
        workspace.give(centred);
        double[][] root = Matrices.cholesky(products);
        double[] slopes = Matrices.solveUpper(root, Matrices.solveLower(root, withPayoff));
        double length = Math.sqrt(Matrices.dot(slopes, slopes));
        return Matrices.plus(new double[count], length > 0 ? 1 / length : 0, slopes);
    }
}
