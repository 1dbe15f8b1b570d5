package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.Portfolio;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One netting set's exposures over one view of a block. */
final class SetSweep {
    private record Part(Valuer value, @Nullable Valuer foresight) {}

    private final View view;
    private final PricedSet set;
    private final int owner;
    private final Workspace workspace;
    private final List<Part> parts = new ArrayList<>();
    private final @Nullable CollateralAccount account;
    private final @Nullable Allocation allocation;
    private final @Nullable FitStatistics fit;
    private int nextCall = 1;

    /** Tallies under the given number. */
    SetSweep(View view, PricedSet set, int owner) {
        this.view = view;
        this.set = set;
        this.owner = owner;
        workspace = view.workspace();
        for (Portfolio portfolio : set.parts()) {
            int firstTrade = parts.size();
            Portfolio.ExerciseListener listener = view.isMain()
                    ? (trade, exercise, exercised) ->
                            view.add(Series.EXERCISED, owner, firstTrade + trade, exercise, exercised)
                    : Portfolio.ExerciseListener.NONE;
            parts.add(new Part(view.start(portfolio, listener), view.startForesight(portfolio)));
        }
        CollateralTerms terms = set.terms().collateral();
        account = terms == null ? null : new CollateralAccount(terms, set.npv().value(), workspace);
        allocation = view.study().allocation() && (view.pricing() || view.isMain())
                ? new Allocation(view, set, owner)
                : null;
        fit = view.isMain() ? new FitStatistics(view, set, owner) : null;
    }

    /** Makes the collateral calls that fall on the timeline's day. */
    void makeCalls(int day) {
        while (account != null && nextCall <= set.lastDate() && view.study().callDay(set.terms(), nextCall) == day) {
            double[] value = day == 0
                    ? workspace.filled(set.npv().value())
                    : view.valueOf(parts.get(0).value());
            account.call(value);
            if (allocation != null) {
                allocation.call(day, value);
            }
            workspace.give(value);
            nextCall++;
        }
    }

    /** Tallies the timeline's day, which is this date, and adds the exposure to the counterparty's if that is given. */
    void observe(int date, double[] deflator, double @Nullable [] partyExposure) {
        if (date > set.lastDate()) {
            return;
        }
        double[] balance = account == null ? null : account.nextBalance();
        // The positive and negative exposure, then the same with the sign-only estimator's amounts.
        double[][] sums = workspace.take(view.ahead() == null ? 2 : 4);
        double[] net = null;
        for (Part part : parts) {
            boolean first = net == null;
            if (net != null) {
                workspace.give(net);
            }
            net = view.valueOf(part.value());
            if (balance != null) {
                takeCollateral(date, balance, net);
            }
            double[][] own = first ? sums : workspace.take(sums.length);
            split(part, net, own);
            for (int i = 0; !first && i < sums.length; i++) {
                workspace.add(1, own[i], sums[i]);
                workspace.give(own[i]);
            }
        }
        Objects.requireNonNull(net, "a set with exposure has trades");
        if (view.profile() != View.NO_PROFILE) {
            tallyProfile(date, sums[0], sums[1], partyExposure);
        }
        if (view.pricing()) {
            tallyDiscounted(Series.DISCOUNTED_EE, date, sums[sums.length - 2], deflator);
            tallyDiscounted(Series.DISCOUNTED_ENE, date, sums[sums.length - 1], deflator);
        }
        if (allocation != null) {
            allocation.observe(date, net, balance, deflator);
        }
        if (fit != null) {
            fit.observe(date);
        }
        workspace.give(sums);
        workspace.give(net);
        if (balance != null) {
            workspace.give(balance);
        }
    }

    private void takeCollateral(int date, double[] balance, double[] value) {
        if (view.isMain()) {
            double[] exposure = workspace.take();
            workspace.positivePart(1, value, 0, exposure);
            view.add(Series.UNCOLLATERALIZED_EE, owner, 0, date, exposure);
            view.add(Series.COLLATERAL, owner, 0, date, balance);
            workspace.give(exposure);
        }
        workspace.add(-1, balance, value);
    }

    private void split(Part part, double[] net, double[][] out) {
        workspace.positivePart(1, net, 0, out[0]);
        workspace.addScaled(-1, net, out[0], out[1]);
        if (part.foresight() != null) {
            double[] realised = view.valueOf(part.foresight());
            workspace.add(1, net, realised);
            view.where(1, net, realised, out[2]);
            view.where(-1, net, realised, out[3]);
            workspace.give(realised);
        }
    }

    private void tallyProfile(int date, double[] positive, double[] negative, double @Nullable [] partyExposure) {
        view.add(Series.EE, owner, view.profile(), date, positive);
        view.add(Series.ENE, owner, view.profile(), date, negative);
        view.tally().addTail(Series.TAIL, owner, view.profile(), date, positive, workspace);
        if (partyExposure != null) {
            workspace.add(1, positive, partyExposure);
        }
    }

    private void tallyDiscounted(Series series, int date, double[] exposure, double[] deflator) {
        workspace.multiply(exposure, deflator, exposure);
        view.add(series, owner, 0, date, exposure);
    }
}
