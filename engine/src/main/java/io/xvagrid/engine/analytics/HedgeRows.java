package io.xvagrid.engine.analytics;

import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.ValueOverflowException;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.engine.valuation.portfolio.DeltaHedge;
import io.xvagrid.engine.valuation.portfolio.TrainedTrade;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import io.xvagrid.v1.HedgeProfitAndLoss;
import io.xvagrid.v1.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates a delta hedge, and writes the distribution of its profit. */
public final class HedgeRows {
    /** Every path's profit is kept for the quantiles, and this many settle them. */
    private static final int MOST_PATHS = 65_536;

    private HedgeRows() {}

    /** A row for the unhedged trade, and one for each tenor. */
    public static List<HedgeProfitAndLoss> of(
            Job frame, ResolvedJob job, ExposureSpec spec, PricedSet set, Kernels kernels, Runnable checkpoint) {
        List<String> names = Stream.concat(Stream.of("none"), HedgeRequest.rebalancing(frame).stream())
                .toList();
        int paths = Math.min(MOST_PATHS, spec.paths());
        TrainedTrade trade = set.trades().get(0);
        PathMeasure own = spec.measures().get(0);
        // Profits are discounted by the bank account, so no other numeraire's measure suits them.
        PathMeasure measure = own instanceof PathMeasure.RealWorld ? own : PathMeasure.MONEY_MARKET;
        List<List<Integer>> schedules = HedgeRequest.schedules(frame, job);
        int pass = Math.max(0, spec.passMeasures().indexOf(measure));
        Mean price = set.npv();
        double[][] profits = new double[names.size()][paths];
        for (int first = 0; first < paths; first += PathBlocks.SIZE) {
            Workspace workspace = new Workspace(kernels, Math.min(PathBlocks.SIZE, paths - first));
            PathBlock block = new PathBlock(
                    PathBlock.EXPOSURE,
                    spec.sampling(),
                    first,
                    trade.planned().trade().lastDay(),
                    workspace);
            List<double[]> payoffs =
                    DeltaHedge.payoffs(spec.simulator().paths(measure, block), trade, pass, schedules, checkpoint);
            for (int row = 0; row < profits.length; row++) {
                for (int i = 0; i < workspace.size(); i++) {
                    profits[row][first + i] = ValueOverflowException.check(payoffs.get(row)[i] - price.value());
                }
            }
        }
        return IntStream.range(0, names.size())
                .mapToObj(row -> distribution(profits[row], price)
                        .setTrade(trade.planned().trade().id())
                        .setRebalancing(names.get(row))
                        .build())
                .toList();
    }

    /** The profits are net of a price that may be simulated itself, so its error counts in their mean's. */
    private static HedgeProfitAndLoss.Builder distribution(double[] profits, Mean price) {
        int paths = profits.length;
        double[] lanes = new double[Kernels.LANES];
        Kernels.scalar().addToLanes(Arrays.copyOf(profits, Kernels.padded(paths)), paths, lanes);
        Mean mean = Mean.of(lanes, paths);
        double[] deviations =
                DoubleStream.of(profits).map(profit -> profit - mean.value()).toArray();
        double[] sorted = DoubleStream.of(profits).sorted().toArray();
        DoubleUnaryOperator quantile = level -> sorted[paths - Tails.rank(paths, level)];
        return HedgeProfitAndLoss.newBuilder()
                .setMean(mean.value())
                .setMeanStdErr(mean.plus(-1, price).stdErr())
                .setStdDev(Math.sqrt(Matrices.dot(deviations, deviations) / (paths - 1)))
                .setQuantile01(quantile.applyAsDouble(0.01))
                .setQuantile05(quantile.applyAsDouble(0.05))
                .setQuantile50(quantile.applyAsDouble(0.5))
                .setQuantile95(quantile.applyAsDouble(0.95))
                .setQuantile99(quantile.applyAsDouble(0.99));
    }
}
