package io.xvagrid.engine.valuation;

import io.xvagrid.engine.trade.Growth;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One floating rate's growth G as each path observed it on its fixing day, kept until the last coupon on it is paid. It is
 * not observed if no valuation will read it.
 */
final class Fixing {
    private final SimulatedMarket market;
    private final Growth growth;
    private final @Nullable Fixing otherOfItsDay;
    private final List<SimulatedMarket.Coupon> coupons = new ArrayList<>(1);
    private int keptUntil;
    /** G; or, while it is compounding, one over the bank account at its start. */
    private double @Nullable [] observed;

    Fixing(SimulatedMarket market, Growth growth, @Nullable Fixing otherOfItsDay) {
        this.market = market;
        this.growth = growth;
        this.otherOfItsDay = otherOfItsDay;
    }

    @Nullable
    Fixing otherOfItsDay() {
        return otherOfItsDay;
    }

    Growth growth() {
        return growth;
    }

    /** One for each day on which it is paid. */
    List<SimulatedMarket.Coupon> coupons() {
        return coupons;
    }

    void keepUntil(int day) {
        keptUntil = Math.max(keptUntil, day);
    }

    void schedule() {
        market.timeline().onFixing(growth.fixingDay(), this::observe);
    }

    /** Takes over what one path of an outer market has observed so far. */
    void inherit(Fixing outer, int path) {
        if (outer.observed == null) {
            return;
        }
        observed = market.workspace().filled(outer.observed[path]);
        if (isCompounding()) {
            startCompounding(outer.observed[path] * outer.market.bankAccount()[path]);
        }
    }

    /** Multiplies by G, or by its forward value while it is compounding. */
    void multiplyByGrowth(double[] amounts) {
        Workspace workspace = market.workspace();
        workspace.multiply(amounts, Objects.requireNonNull(observed), amounts);
        if (isCompounding()) {
            multiplyByBank(amounts);
            double[] bond = workspace.take();
            market.bonds().bond(growth.endDay(), bond);
            workspace.divide(amounts, bond, amounts);
            workspace.give(bond);
        }
    }

    /** Writes the value of G paid on a day. */
    void valuePaidOn(int payDay, double[] out) {
        if (isCompounding()) {
            market.bonds().growth(payDay, growth.endDay(), out);
            multiplyByBank(out);
        } else {
            market.bonds().bond(payDay, out);
        }
        market.workspace().multiply(out, Objects.requireNonNull(observed), out);
    }

    /** While it is compounding: the value of G paid on its end day, over the bank account. The caller must not change it. */
    double[] overBank() {
        return Objects.requireNonNull(observed);
    }

    private boolean isCompounding() {
        return growth.compounded() && market.day() < growth.endDay();
    }

    private void observe() {
        if (!market.timeline().isValuedBetween(growth.fixingDay(), keptUntil)) {
            return;
        }
        if (growth.compounded()) {
            startCompounding(1);
        } else {
            observed = market.workspace().take();
            market.bonds().growth(growth.startDay(), growth.endDay(), observed);
        }
        market.timeline().onFixing(Math.max(keptUntil, growth.compounded() ? growth.endDay() : 0) + 1, () -> {
            market.workspace().give(Objects.requireNonNull(observed));
            observed = null;
        });
    }

    private void startCompounding(double growthSoFar) {
        double[] state = market.workspace().filled(growthSoFar);
        market.workspace().divide(state, market.bankAccount(), state);
        observed = state;
        market.timeline().onFixing(growth.endDay(), () -> {
            if (market.timeline().isValuedBetween(growth.endDay(), keptUntil)) {
                multiplyByBank(state);
            }
        });
    }

    private void multiplyByBank(double[] amounts) {
        market.workspace().multiply(amounts, market.bankAccount(), amounts);
    }
}
