package io.xvagrid.engine.analytics;

import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.v1.Analytics;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Trade;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job's request to delta-hedge one swaption.
 *
 * @param job holds that swaption alone, without its premium or collateral
 */
public record HedgeRequest(Job job) {
    private static final String FIELD = "analytics.hedge";
    private static final List<String> DEFAULT_REBALANCING = List.of("1Y", "3M", "1M");

    public static HedgeRequest of(Job fitted) {
        String id = fitted.getAnalytics().getHedge().getTrade();
        Trade trade = fitted.getTradesList().stream()
                .filter(candidate -> candidate.getId().equals(id) && candidate.hasSwaption())
                .findFirst()
                .orElseThrow(() -> InvalidJobException.of(
                        FIELD + ".trade", "'" + id + "' is not the id of a swaption in the job"));
        Job.Builder alone = FittedJob.withoutBook(fitted).toBuilder()
                .setAnalytics(
                        Analytics.newBuilder().setHedge(fitted.getAnalytics().getHedge()))
                .addTrades(trade.toBuilder()
                        .setSwaption(trade.getSwaption().toBuilder().clearPremium()));
        fitted.getNettingSetsList().stream()
                .filter(set -> set.getId().equals(trade.getNettingSet()))
                .forEach(set -> alone.addNettingSets(set.toBuilder().clearCsa()));
        return new HedgeRequest(alone.build());
    }

    /** The swaption on a grid of every day on which it is rebalanced. */
    public ResolvedJob resolve() {
        JobResolver resolver = JobResolver.of(job);
        NavigableSet<Integer> days = new TreeSet<>();
        schedules(job, resolver.resolve()).forEach(days::addAll);
        return resolver.resolve(List.copyOf(days), id -> true);
    }

    /** The tenors. */
    static List<String> rebalancing(Job job) {
        List<String> given = job.getAnalytics().getHedge().getRebalancingList();
        return given.isEmpty() ? DEFAULT_REBALANCING : given;
    }

    /** The days on which each tenor rebalances. */
    static List<List<Integer>> schedules(Job job, ResolvedJob resolved) {
        CompiledTrade trade =
                resolved.counterparties().get(0).sets().get(0).trades().get(0);
        if (trade.holdings().stream()
                .anyMatch(holding -> holding.right() != null && !holding.right().isLinear())) {
            throw InvalidJobException.of(
                    FIELD + ".trade",
                    "'" + trade.id()
                            + "' cannot be hedged with its swap alone; expected a swaption on plain fixed and floating legs in one currency");
        }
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
