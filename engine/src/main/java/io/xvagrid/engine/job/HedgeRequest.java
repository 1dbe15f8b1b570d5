package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.Study;
import io.xvagrid.engine.exposure.Tails;
import io.xvagrid.engine.exposure.ValueOverflowException;
import io.xvagrid.engine.job.resolve.InvalidJobException;
import io.xvagrid.engine.job.resolve.JobResolver;
import io.xvagrid.engine.job.resolve.PointsInTime;
import io.xvagrid.engine.job.resolve.ResolvedJob;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.simulation.PathBlock;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.DeltaHedge;
import io.xvagrid.engine.valuation.TrainedTrade;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import io.xvagrid.v1.HedgeProfitAndLoss;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Trade;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job's request to delta-hedge one swaption.
 *
 * @param job holds that swaption alone, without its premium or collateral
 */
record HedgeRequest(Job job) {
    private static final String FIELD = "analytics.hedge";
    private static final List<String> DEFAULT_REBALANCING = List.of("1Y", "3M", "1M");

    /** Every path's profit is kept for the quantiles, and this many settle them. */
    private static final int MOST_PATHS = 65_536;

    static HedgeRequest of(Job fitted) {
        String id = fitted.getAnalytics().getHedge().getTrade();
        Trade trade = fitted.getTradesList().stream()
                .filter(candidate -> candidate.getId().equals(id) && candidate.hasSwaption())
                .findFirst()
                .orElseThrow(() -> InvalidJobException.of(
                        FIELD + ".trade", "'" + id + "' is not the id of a swaption in the job"));
        Job.Builder alone = Planner.frameOf(fitted).toBuilder()
                .addTrades(trade.toBuilder()
                        .setSwaption(trade.getSwaption().toBuilder().clearPremium()));
        fitted.getNettingSetsList().stream()
                .filter(set -> set.getId().equals(trade.getNettingSet()))
                .forEach(set -> alone.addNettingSets(set.toBuilder().clearCsa()));
        return new HedgeRequest(alone.build());
    }

    /** The swaption on a grid of every day on which it is rebalanced. */
    ResolvedJob resolve() {
        JobResolver resolver = JobResolver.of(job);
        NavigableSet<Integer> days = new TreeSet<>();
        schedules(job, resolver.resolve()).forEach(days::addAll);
        return resolver.resolve(List.copyOf(days), id -> true);
    }

    /** Simulates the hedge: a row for the unhedged trade, and one for each tenor. */
    static List<HedgeProfitAndLoss> rows(
            Job frame, ResolvedJob job, Study study, PricedSet set, Kernels kernels, Runnable checkpoint) {
        List<String> names =
                Stream.concat(Stream.of("none"), rebalancing(frame).stream()).toList();
        int paths = Math.min(MOST_PATHS, study.paths());
        TrainedTrade trade = set.trades().get(0);
        PathMeasure own = study.measures().get(0);
        // Profits are discounted by the bank account, so no other numeraire's measure suits them.
        PathMeasure measure = own instanceof PathMeasure.RealWorld ? own : PathMeasure.MONEY_MARKET;
        List<List<Integer>> schedules = schedules(frame, job);
        double price = set.npv().value();
        double[][] profits = new double[names.size()][paths];
        for (int first = 0; first < paths; first += Study.BLOCK) {
            Workspace workspace = new Workspace(kernels, Math.min(Study.BLOCK, paths - first));
            PathBlock block = new PathBlock(
                    PathBlock.EXPOSURE, study.sampling(), first, trade.planned().lastDay(), workspace);
            List<double[]> payoffs =
                    DeltaHedge.payoffs(study.simulator().paths(measure, block), trade, schedules, checkpoint);
            for (int row = 0; row < profits.length; row++) {
                for (int i = 0; i < workspace.size(); i++) {
                    profits[row][first + i] = ValueOverflowException.check(payoffs.get(row)[i] - price);
                }
            }
        }
        return IntStream.range(0, names.size())
                .mapToObj(row -> distribution(profits[row])
                        .setTrade(trade.planned().trade().id())
                        .setRebalancing(names.get(row))
                        .build())
                .toList();
    }

    private static HedgeProfitAndLoss.Builder distribution(double[] profits) {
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
                .setMeanStdErr(mean.stdErr())
                .setStdDev(Math.sqrt(Matrices.dot(deviations, deviations) / (paths - 1)))
                .setQuantile01(quantile.applyAsDouble(0.01))
                .setQuantile05(quantile.applyAsDouble(0.05))
                .setQuantile50(quantile.applyAsDouble(0.5))
                .setQuantile95(quantile.applyAsDouble(0.95))
                .setQuantile99(quantile.applyAsDouble(0.99));
    }

    private static List<String> rebalancing(Job job) {
        List<String> given = job.getAnalytics().getHedge().getRebalancingList();
        return given.isEmpty() ? DEFAULT_REBALANCING : given;
    }

    private static List<List<Integer>> schedules(Job job, ResolvedJob resolved) {
        CompiledTrade trade =
                resolved.counterparties().get(0).sets().get(0).trades().get(0);
        int lastExercise = trade.holdings().stream()
                .flatMap(holding -> Stream.ofNullable(holding.right()))
                .mapToInt(right ->
                        right.exercises().get(right.exercises().size() - 1).day())
                .filter(day -> day > 0)
                .findFirst()
                .orElseThrow(() -> InvalidJobException.of(
                        FIELD + ".trade", "'" + trade.id() + "' has no exercise date after the valuation date"));
        List<String> tenors = rebalancing(job);
        return IntStream.range(0, tenors.size())
                .mapToObj(i -> PointsInTime.multiplesBefore(
                        resolved.valuationDate(), FIELD + ".rebalancing[" + i + "]", tenors.get(i), lastExercise))
                .toList();
    }
}
