package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CreditAdjustment;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Splits a set's exposure among its trades over one pass: on each path where the set is exposed, a trade's share is its
 * value less its share of the collateral (Euler's rule). The margin due on a call day is shared in proportion to the
 * trades' values on that day; any other part of the balance is shared equally among the trades then alive.
 */
final class Allocation {
    /** The margin due on a call day, and each trade's share of it: null for one that had matured. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Call(double[] due, List<double @Nullable []> shares, int alive) {}

    private final MeasurePass pass;
    private final PricedSet set;
    private final int owner;
    private final Workspace workspace;
    private final int[] lastPayDays;
    private final double[] lossWeights;
    private final List<Valuer> values = new ArrayList<>();
    private final List<@Nullable Valuer> foresights = new ArrayList<>();
    private final Deque<Call> calls = new ArrayDeque<>();

    Allocation(MeasurePass pass, PricedSet set, int owner) {
        this.pass = pass;
        this.set = set;
        this.owner = owner;
        workspace = pass.workspace();
        lastPayDays = set.terms().trades().stream()
                .mapToInt(CompiledTrade::lastPayDay)
                .toArray();
        lossWeights = CreditAdjustment.weights(
                set.credit(), pass.spec().days(), pass.spec().quadrature());
        for (Portfolio single : set.singles()) {
            values.add(pass.start(single, Portfolio.ExerciseListener.NONE));
            foresights.add(pass.startForesight(single));
        }
    }

    /** Notes the call made on the timeline's day on the set's value. */
    void call(int day, double[] setValue) {
        CollateralTerms terms = Objects.requireNonNull(set.terms().collateral());
        double[] due = workspace.take();
        double[] coverage = workspace.take();
        for (int i = 0; i < workspace.size(); i++) {
            due[i] = terms.call(setValue[i]);
            coverage[i] = due[i] == 0 ? 0 : due[i] / setValue[i];
        }
        List<double @Nullable []> shares = new ArrayList<>();
        int alive = 0;
        for (int trade = 0; trade < lastPayDays.length; trade++) {
            double[] share = null;
            if (day < lastPayDays[trade]) {
                share = day == 0 ? workspace.filled(set.npvs().get(trade).value()) : pass.valueOf(values.get(trade));
                workspace.multiply(share, coverage, share);
                alive++;
            }
            shares.add(share);
        }
        workspace.give(coverage);
        calls.add(new Call(due, shares, alive));
    }

    /** Takes the set's value less collateral, and the balance if there is an agreement. */
    void observe(int date, double[] net, double @Nullable [] balance, double[] deflator) {
        Call call = balance == null ? null : calls.remove();
        if (call != null && balance != null) {
            workspace.addScaled(-1, call.due(), balance, call.due());
        }
        for (int trade = 0; trade < lastPayDays.length; trade++) {
            if (pass.spec().callDay(set.terms(), date) < lastPayDays[trade]) {
                double[] collateral = call == null
                        ? workspace.filled(0)
                        : Objects.requireNonNull(call.shares().get(trade));
                if (call != null) {
                    workspace.add(1.0 / call.alive(), call.due(), collateral);
                }
                observe(trade, date, net, collateral, deflator);
                workspace.give(collateral);
            }
        }
        if (call != null) {
            workspace.give(call.due());
        }
    }

    private void observe(int trade, int date, double[] net, double[] collateral, double[] deflator) {
        double[] value = pass.valueOf(values.get(trade));
        double[] exposed = set.terms().netting() ? net : value;
        double[] share = workspace.take();
        if (pass.isMain()) {
            workspace.addScaled(-1, collateral, value, share);
            pass.where(1, exposed, share, share);
            pass.add(Series.ALLOCATED_EE, owner, trade, date, share);
        }
        if (pass.purpose().discounted()) {
            double[] amount = workspace.copyOf(value);
            Valuer foresight = foresights.get(trade);
            if (foresight != null) {
                foresight.addValue(amount);
            }
            addLoss(Series.STANDALONE_CVA, trade, date, value, amount, deflator, share);
            workspace.add(-1, collateral, amount);
            addLoss(Series.ALLOCATED_CVA, trade, date, exposed, amount, deflator, share);
            workspace.give(amount);
        }
        workspace.give(value, share);
    }

    private void addLoss(
            Series series, int trade, int date, double[] exposed, double[] amount, double[] deflator, double[] loss) {
        pass.where(1, exposed, amount, loss);
        workspace.multiply(loss, deflator, loss);
        workspace.affine(lossWeights[date], loss, 0, loss);
        pass.add(series, owner, trade, 0, loss);
    }
}
