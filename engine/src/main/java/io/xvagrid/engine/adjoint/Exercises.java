package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.regression.BackwardInduction;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.training.Claim;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Where each path exercises a right, and the close calls. A bump moves the boundary of exercise, which is worth nothing to the
 * holder, but changes the later exposure by a step on the paths that it crosses. Those within a narrow band stand for them.
 */
final class Exercises {
    /** The band holds at most this share of the paths; less where exercise is possible on very many days. */
    private static final double BAND_SHARE = 0.1;

    private static final int USUAL_EVENTS = 10;

    /** Nor is it wider than this share of the payoff's spread, where the boundary lies far from most paths. */
    private static final double BAND_OF_SPREAD = 0.1;

    /**
     * A path that is all but indifferent at an event.
     *
     * @param otherwise the event at which it exercises if it holds on
     * @param density one over the band's width
     */
    record CloseCall(int path, int event, int otherwise, double density) {}

    /** By path, the event; or the number of events if there is none. */
    final int[] taken;

    /** By event, from the last. */
    final List<CloseCall> closeCalls = new ArrayList<>();

    /** Finds close calls only if the last argument says that they matter. */
    Exercises(RightClaim claim, Function<SimulatedMarket, Valuer> holdingOn, Timeline timeline, boolean steps) {
        SimulatedMarket market = timeline.market(claim.currency());
        Workspace workspace = market.workspace();
        int events = claim.eventDays().length;
        Claim.Payoffs payoffs = claim.start(market);
        Valuer holding = holdingOn.apply(market);
        double[][] advantages = workspace.take(events);
        double[] bands = new double[events];
        double[] payoff = workspace.take();
        for (int event = 0; event < events; event++) {
            timeline.advanceTo(claim.eventDays()[event]);
            payoffs.payoff(event, payoff);
            Arrays.fill(advantages[event], 0);
            if (event + 1 < events) {
                holding.addValue(advantages[event]);
            }
            BackwardInduction.exerciseAdvantage(workspace, payoff, advantages[event]);
            bands[event] = steps
                    ? band(
                            workspace,
                            payoff,
                            advantages[event],
                            BAND_SHARE * Math.min(1, (double) USUAL_EVENTS / events))
                    : 0;
        }
        taken = new int[workspace.size()];
        Arrays.fill(taken, events);
        for (int event = events - 1; event >= 0; event--) {
            for (int path = 0; path < taken.length; path++) {
                if (Math.abs(advantages[event][path]) < bands[event]) {
                    closeCalls.add(new CloseCall(path, event, taken[path], 0.5 / bands[event]));
                }
                taken[path] = advantages[event][path] > 0 ? event : taken[path];
            }
        }
        closeCalls.removeIf(call -> taken[call.path()] < call.event());
        workspace.give(advantages);
        workspace.give(payoff);
    }

    /** Half its width. Changes the payoffs. */
    private static double band(Workspace workspace, double[] payoff, double[] advantage, double share) {
        workspace.affine(1, payoff, -workspace.mean(payoff), payoff);
        double widest = BAND_OF_SPREAD * Math.sqrt(workspace.dot(payoff, payoff) / workspace.size());
        int within = 0;
        for (int path = 0; path < workspace.size(); path++) {
            within += Math.abs(advantage[path]) < widest ? 1 : 0;
        }
        return widest * Math.min(1, share * workspace.size() / Math.max(1, within));
    }
}
