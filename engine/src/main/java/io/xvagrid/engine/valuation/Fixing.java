package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A growth as each path observed it, from that day's own state. It is not observed if no valuation will read it. */
final class Fixing {
    private final Scene scene;
    private final Growth growth;
    private int keptUntil;
    /** G; or, while it is compounding, one over the bank account at its start. */
    private double @Nullable [] observed;

    Fixing(Scene scene, Growth growth) {
        this.scene = scene;
        this.growth = growth;
    }

    Growth growth() {
        return growth;
    }

    void keepUntil(int day) {
        keptUntil = Math.max(keptUntil, day);
    }

    void schedule() {
        scene.timeline().onFixing(growth.fixingDay(), this::observe);
    }

    /** Takes over what one path of an outer scene has observed so far. */
    void inherit(Fixing outer, int path) {
        if (outer.observed == null) {
            return;
        }
        observed = scene.workspace().filled(outer.observed[path]);
        if (isCompounding()) {
            double[] outerBank = outer.scene.workspace().take();
            outer.scene.bankAccount(outerBank);
            startCompounding(outer.observed[path] * outerBank[path]);
            outer.scene.workspace().give(outerBank);
        }
    }

    /** Multiplies by G, or by its forward value while it is compounding. */
    void multiplyByGrowth(double[] amounts) {
        Workspace workspace = scene.workspace();
        workspace.multiply(amounts, Objects.requireNonNull(observed), amounts);
        if (isCompounding()) {
            multiplyByBank(amounts);
            double[] bond = workspace.take();
            scene.bonds().bond(growth.endDay(), bond);
            workspace.divide(amounts, bond, amounts);
            workspace.give(bond);
        }
    }

    private boolean isCompounding() {
        return growth.compounded() && scene.day() < growth.endDay();
    }

    private void observe() {
        if (!scene.timeline().isValuedBetween(growth.fixingDay(), keptUntil)) {
            return;
        }
        if (growth.compounded()) {
            startCompounding(1);
        } else {
            observed = scene.workspace().take();
            scene.bonds().growth(growth.startDay(), growth.endDay(), observed);
        }
        scene.timeline().onFixing(Math.max(keptUntil, growth.compounded() ? growth.endDay() : 0) + 1, () -> {
            scene.workspace().give(Objects.requireNonNull(observed));
            observed = null;
        });
    }

    private void startCompounding(double growthSoFar) {
        double[] state = scene.workspace().filled(growthSoFar);
        double[] bank = scene.workspace().take();
        scene.bankAccount(bank);
        scene.workspace().divide(state, bank, state);
        scene.workspace().give(bank);
        observed = state;
        scene.timeline().onFixing(growth.endDay(), () -> multiplyByBank(state));
    }

    private void multiplyByBank(double[] amounts) {
        double[] bank = scene.workspace().take();
        scene.bankAccount(bank);
        scene.workspace().multiply(amounts, bank, amounts);
        scene.workspace().give(bank);
    }
}
