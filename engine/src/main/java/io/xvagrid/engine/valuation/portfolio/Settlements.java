package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.training.ClaimTracker;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Values what exercised paths hold: the swap they entered, or a cash amount until it is paid. */
final class Settlements implements Valuer, ClaimTracker.Listener {
    private final SimulatedMarket market;
    private final RightClaim claim;
    private final List<Valuer> wholes = new ArrayList<>();
    private final List<Valuer> heads = new ArrayList<>();
    /** For each entry reached: 1 where it or an earlier one was taken; or, for cash, the amount due. */
    private final List<double[]> held = new ArrayList<>();

    /** The entries before this one have been paid in full, and their vectors given back. */
    private int firstUnpaid;

    Settlements(SimulatedMarket market, RightClaim claim) {
        this.market = market;
        this.claim = claim;
        if (claim.isPhysical()) {
            for (RightClaim.Entry entry : claim.entries()) {
                wholes.add(entry.whole().start(market));
                heads.add(entry.head().start(market));
            }
        }
    }

    @Override
    public void onEvent(int event, double[] happened, double[] payoff) {
        Workspace workspace = market.workspace();
        int entry = claim.entryOf(event);
        if (entry == held.size()) {
            held.add(entry > 0 && claim.isPhysical() ? workspace.copyOf(held.get(entry - 1)) : workspace.filled(0));
        }
        if (claim.isPhysical()) {
            workspace.add(1, happened, held.get(entry));
        } else {
            double[] amount = workspace.take();
            market.bonds().bond(claim.entries().get(entry).cashDay(), amount);
            workspace.divide(payoff, amount, amount);
            workspace.add(1, amount, held.get(entry));
            workspace.give(amount);
        }
    }

    @Override
    public void addValue(double[] out) {
        Workspace workspace = market.workspace();
        for (int i = firstUnpaid; i < held.size(); i++) {
            RightClaim.Entry entry = claim.entries().get(i);
            boolean latest = i == held.size() - 1;
            int end = claim.isPhysical() ? (latest ? claim.lastDay() : entry.headEnd()) : entry.cashDay();
            if (market.day() < end) {
                double[] value = workspace.filled(0);
                if (claim.isPhysical()) {
                    (latest ? wholes : heads).get(i).addValue(value);
                } else {
                    market.bonds().bond(end, value);
                }
                workspace.addProduct(value, held.get(i), out);
                workspace.give(value);
            } else if (i == firstUnpaid && !latest) {
                workspace.give(held.get(firstUnpaid++));
            }
        }
    }
}
