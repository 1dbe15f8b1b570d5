package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CreditAdjustment;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.CurrencySum;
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
 * trades' values on that day; any other collateral, initial margin too, is shared equally among the trades then alive.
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
    private final @Nullable DefaultSweep defaults;
    private final List<Valuer> changesAtDefault = new ArrayList<>();
    private final Deque<Call> calls = new ArrayDeque<>();

    Allocation(MeasurePass pass, PricedSet set, int owner, @Nullable DefaultSweep defaults) {
        this.defaults = defaults;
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
            CurrencySum value = pass.start(single, Portfolio.ExerciseListener.NONE);
            values.add(value);
            if (defaults != null) {
                changesAtDefault.add(defaults.changeIn(value));
            }
            foresights.add(pass.startForesight(single));
        }
    }

    /** Notes the call made on the timeline's day on the set's value, which has been divided by the growth if there is one. */
    void call(int day, double[] setValue, double @Nullable [] growth) {
        CollateralTerms terms = Objects.requireNonNull(set.terms().collateral());
        double[] due = workspace.take();
        double[] coverage = workspace.take();
        for (int i = 0; i < workspace.size(); i++) {
            due[i] = terms.call(setValue[i]);
            coverage[i] = due[i] == 0 ? 0 : due[i] / setValue[i];
        }
        if (growth != null) {
            workspace.divide(coverage, growth, coverage);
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

    /** Takes the set's value less all collateral, and that collateral. */
    void observe(int date, double[] net, SetSweep.Collateral held, double[] deflator) {
        Call call = held.balance() == null ? null : calls.remove();
        if (call != null && held.balance() != null) {
            revalue(call.due(), held);
            workspace.addScaled(-1, call.due(), held.balance(), call.due());
        }
        double[] margin = call == null || held.margin() == null ? null : workspace.take();
        if (call != null && margin != null && held.margin() != null) {
            workspace.affine(1.0 / call.alive(), held.margin(), 0, margin);
        }
        for (int trade = 0; trade < lastPayDays.length; trade++) {
            if (pass.spec().callDay(set.terms(), date) < lastPayDays[trade]) {
                double[] collateral = call == null
                        ? workspace.filled(0)
                        : Objects.requireNonNull(call.shares().get(trade));
                if (call != null) {
                    revalue(collateral, held);
                    workspace.add(1.0 / call.alive(), call.due(), collateral);
                }
                observe(trade, date, net, collateral, margin, deflator);
                workspace.give(collateral);
            }
        }
        pass.release(margin);
        pass.release(call == null ? null : call.due());
    }

    /** From today's exchange rate of the agreement's currency to the day's. */
    private void revalue(double[] amounts, SetSweep.Collateral held) {
        if (held.growth() != null) {
            workspace.multiply(amounts, held.growth(), amounts);
        }
    }

    private void observe(
            int trade, int date, double[] net, double[] collateral, double @Nullable [] margin, double[] deflator) {
        double[] value = pass.valueOf(values.get(trade));
        double[] share = workspace.take();
        if (pass.isMain()) {
            workspace.addScaled(-1, collateral, value, share);
            if (margin != null) {
                workspace.add(-1, margin, share);
            }
            pass.where(1, set.terms().netting() ? net : value, share, share);
            pass.add(Series.ALLOCATED_EE, owner, trade, date, share);
        }
        if (pass.purpose().discounted()) {
            if (defaults != null) {
                changesAtDefault.get(trade).addValue(value);
            }
            double[] netAtDefault = defaults == null ? net : defaults.net();
            double[] weights = defaults == null ? deflator : defaults.weightedDeflator();
            double[] amount = workspace.copyOf(value);
            Valuer foresight = foresights.get(trade);
            if (foresight != null) {
                foresight.addValue(amount);
            }
            addLoss(Series.STANDALONE_CVA, trade, date, value, amount, weights, share);
            workspace.add(-set.collateralAtDefault(), collateral, amount);
            if (margin != null) {
                workspace.add(-1, margin, amount);
            }
            addLoss(
                    Series.ALLOCATED_CVA,
                    trade,
                    date,
                    set.terms().netting() ? netAtDefault : value,
                    amount,
                    weights,
                    share);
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
