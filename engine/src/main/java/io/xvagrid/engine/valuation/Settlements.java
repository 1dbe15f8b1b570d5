package io.xvagrid.engine.valuation;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Values what exercised paths hold: the swap they entered, or a cash amount until it is paid. */
final class Settlements implements Valuer, Outcomes.Listener {
    private final Scene scene;
    private final RightClaim claim;
    private final List<Valuer> wholes = new ArrayList<>();
    private final List<Valuer> heads = new ArrayList<>();
    /** For each entry reached: 1 where it or an earlier one was taken; or, for cash, the amount due. */
    private final List<double[]> held = new ArrayList<>();

    Settlements(Scene scene, RightClaim claim) {
        this.scene = scene;
        this.claim = claim;
        if (claim.isPhysical()) {
            for (RightClaim.Entry entry : claim.entries()) {
                wholes.add(entry.whole().start(scene));
                heads.add(entry.head().start(scene));
            }
        }
    }

    @Override
    public void onEvent(int event, double[] happened, double[] payoff) {
        Workspace workspace = scene.workspace();
        int entry = claim.entryOf(event);
        if (entry == held.size()) {
            held.add(entry > 0 && claim.isPhysical() ? workspace.copyOf(held.get(entry - 1)) : workspace.filled(0));
        }
        if (claim.isPhysical()) {
            workspace.add(1, happened, held.get(entry));
        } else {
            double[] amount = workspace.take();
            scene.bonds().bond(claim.entries().get(entry).cashDay(), amount);
            workspace.divide(payoff, amount, amount);
            workspace.add(1, amount, held.get(entry));
            workspace.give(amount);
        }
    }

    @Override
    public void addValue(double[] out) {
        Workspace workspace = scene.workspace();
        for (int i = 0; i < held.size(); i++) {
            RightClaim.Entry entry = claim.entries().get(i);
            boolean latest = i == held.size() - 1;
            int end = claim.isPhysical() ? (latest ? claim.lastDay() : entry.headEnd()) : entry.cashDay();
            if (scene.day() < end) {
                double[] value = workspace.filled(0);
                if (claim.isPhysical()) {
                    (latest ? wholes : heads).get(i).addValue(value);
                } else {
                    scene.bonds().bond(end, value);
                }
                workspace.addProduct(value, held.get(i), out);
                workspace.give(value);
            }
        }
    }
}
