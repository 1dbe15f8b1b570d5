package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.simulation.Paths;
import io.xvagrid.engine.valuation.Interpolator;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.training.Claim;
import io.xvagrid.engine.valuation.training.ClaimTracker;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Hedges a swaption with the swap that its next exercise enters, until it is exercised or expires. The hedge ratio is
 * the option's change over the swap's, for a move of one standard deviation either way until the next rebalancing.
 */
public final class DeltaHedge {
    /** One schedule's holding in the swap, that swap's last deflated value, and the deflated gains so far. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Position(NavigableSet<Integer> days, double[] held, double[] bought, double[] gains) {}

    private final Timeline timeline;
    private final SimulatedMarket market;
    private final Workspace workspace;
    private final RightClaim claim;
    private final boolean regressed;
    private final Interpolator.Pricing option;
    private final Claim.Payoffs swaps;
    private final ClaimTracker tracker;

    private DeltaHedge(Timeline timeline, TrainedTrade trade, int pass) {
        this.timeline = timeline;
        regressed = trade.planned().isRegressed();
        if (regressed) {
            RightClaim right = (RightClaim) trade.planned().claims().get(0);
            claim = right;
            option = (bonds, out) -> trade.claims().get(0).byPass().get(pass).add(right, bonds, out);
        } else {
            PlannedTrade.European european = trade.planned().europeans().get(0);
            claim = european.claim();
            option = (bonds, out) -> european.formula().add((GaussianBonds) bonds, out);
        }
        market = timeline.market(claim.currency());
        workspace = market.workspace();
        swaps = claim.startSwaps(market);
        tracker = new ClaimTracker(market, claim, 0, out -> option.add(market.bonds(), out));
    }

    /**
     * Each path's deflated payoff to us: unhedged, then with the gains of the hedge under each schedule.
     *
     * @param trade a swaption without premium
     * @param pass the position of the regressions that suit the paths
     * @param schedules the days of rebalancing, beside today and the exercise days
     */
    public static List<double[]> payoffs(
            Paths paths, TrainedTrade trade, int pass, List<List<Integer>> schedules, Runnable checkpoint) {
        NavigableSet<Integer> always = new TreeSet<>(trade.planned().exerciseDays());
        always.add(0);
        NavigableSet<Integer> all = new TreeSet<>(always);
        List<Position> positions = new ArrayList<>();
        Workspace workspace = paths.workspace();
        for (List<Integer> schedule : schedules) {
            NavigableSet<Integer> days = new TreeSet<>(always);
            days.addAll(schedule);
            all.addAll(schedule);
            positions.add(new Position(days, workspace.filled(0), workspace.filled(0), workspace.filled(0)));
        }
        Timeline timeline =
                new Timeline(paths, all.stream().mapToInt(Integer::intValue).toArray());
        return new DeltaHedge(timeline, trade, pass).run(all, positions, checkpoint);
    }

    private List<double[]> run(NavigableSet<Integer> days, List<Position> positions, Runnable checkpoint) {
        double[] payoff = tracker.deflatedSum();
        for (int day : days) {
            checkpoint.run();
            timeline.advanceTo(day);
            positions.stream().filter(position -> position.days().contains(day)).forEach(this::rebalance);
        }
        List<double[]> payoffs = new ArrayList<>(List.of(payoff));
        for (Position position : positions) {
            workspace.add(1, payoff, position.gains());
            payoffs.add(position.gains());
        }
        payoffs.forEach(vector -> workspace.affine(claim.position(), vector, 0, vector));
        return payoffs;
    }

    private void rebalance(Position position) {
        int found = Arrays.binarySearch(claim.eventDays(), market.day());
        double[] value = workspace.take();
        deflatedSwap(found >= 0 ? found : -found - 1, value);
        workspace.add(-1, position.bought(), value);
        workspace.addProduct(value, position.held(), position.gains());
        workspace.give(value);
        Integer until = position.days().higher(market.day());
        if (until != null) {
            int next = found >= 0 ? found + 1 : -found - 1;
            deflatedSwap(next, position.bought());
            setHolding(next, until, position.held());
        }
    }

    private void setHolding(int event, int until, double[] held) {
        double[] optionChange = workspace.filled(0);
        double[] swapChange = workspace.filled(0);
        for (int direction : new int[] {-1, 1}) {
            Bonds moved = market.bonds().moved(claim.eventDays()[event], claim.lastDay(), until, direction);
            workspace.affine(-1, optionChange, 0, optionChange);
            workspace.affine(-1, swapChange, 0, swapChange);
            option.add(moved, optionChange);
            claim.entries().get(claim.entryOf(event)).whole().addUnfixedLinear(moved, swapChange);
        }
        for (int i = 0; i < workspace.size(); i++) {
            // Without volatility nothing moves, and there is nothing to hedge.
            double ratio = swapChange[i] == 0 ? 0 : optionChange[i] / swapChange[i];
            // A regression's slope can be wild in remote states, while an option moves no more than its swap.
            held[i] = -tracker.alive()[i] * (regressed ? Math.max(0, Math.min(1, ratio)) : ratio);
        }
        workspace.give(optionChange, swapChange);
    }

    private void deflatedSwap(int event, double[] out) {
        double[] deflator = workspace.take();
        market.deflator(deflator);
        swaps.payoff(event, out);
        workspace.multiply(out, deflator, out);
        workspace.give(deflator);
    }
}
