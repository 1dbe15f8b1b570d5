package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.regression.BackwardInduction;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows a claim along a block of paths. On each event day it takes the exercise decision, notes which paths still hold the
 * right, and tells its listeners what the event paid.
 */
public final class ClaimTracker {
    @FunctionalInterface
    public interface Listener {
        /** Takes 1 on the paths where the event happened and 0 elsewhere, and its payoff, which is 0 elsewhere too. */
        void onEvent(int event, double[] happened, double[] payoff);
    }

    private final SimulatedMarket market;
    private final Claim claim;
    private final Claim.Payoffs payoffs;
    private final Valuer holdingOn;
    private final double[] alive;
    private final List<Listener> listeners = new ArrayList<>();

    /** Follows the events from a day on. The valuer gives the value of not exercising, before the last event. */
    public ClaimTracker(SimulatedMarket market, Claim claim, int firstDay, Valuer holdingOn) {
        this.market = market;
        this.claim = claim;
        this.holdingOn = holdingOn;
        payoffs = claim.start(market);
        alive = market.workspace().filled(1);
        for (int i = 0; i < claim.eventDays().length; i++) {
            int event = i;
            if (claim.eventDays()[i] >= firstDay) {
                market.timeline().onDecision(claim.eventDays()[i], () -> happen(event));
            }
        }
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** 1 on the paths where the claim has not been exercised, else 0. */
    public double[] alive() {
        return alive;
    }

    /** A vector that from now on gathers each path's payoffs, as today's value in the reporting currency. */
    public double[] deflatedSum() {
        Workspace workspace = market.workspace();
        double[] sum = workspace.filled(0);
        listen((event, happened, payoff) -> {
            double[] deflator = workspace.take();
            market.deflator(deflator);
            workspace.addProduct(payoff, deflator, sum);
            workspace.give(deflator);
        });
        return sum;
    }

    private void happen(int event) {
        Workspace workspace = market.workspace();
        double[] payoff = workspace.take();
        payoffs.payoff(event, payoff);
        double[] happened = workspace.filled(claim.isRight() ? 0 : 1);
        if (claim.isRight()) {
            double[] advantage = workspace.filled(0);
            if (market.day() < claim.lastEventDay()) {
                holdingOn.addValue(advantage);
            }
            BackwardInduction.exerciseAdvantage(workspace, payoff, advantage);
            workspace.select(advantage, alive, happened, happened);
            workspace.add(-1, happened, alive);
            workspace.multiply(payoff, happened, payoff);
            workspace.give(advantage);
        }
        listeners.forEach(listener -> listener.onEvent(event, happened, payoff));
        workspace.give(payoff, happened);
    }
}
