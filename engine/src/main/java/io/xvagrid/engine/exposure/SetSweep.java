package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One netting set's exposures over one pass of a block. */
final class SetSweep {
    private record Part(Valuer value, @Nullable Valuer foresight) {}

    private final MeasurePass pass;
    private final PricedSet set;
    private final int owner;
    private final Workspace workspace;
    private final List<Part> parts = new ArrayList<>();
    private final @Nullable CollateralAccount account;
    private final @Nullable Allocation allocation;
    private final @Nullable FitStatistics fit;
    private int nextCall = 1;

    /** Tallies under the given number. */
    SetSweep(MeasurePass pass, PricedSet set, int owner) {
        this.pass = pass;
        this.set = set;
        this.owner = owner;
        workspace = pass.workspace();
        for (Portfolio portfolio : set.parts()) {
            int firstTrade = parts.size();
            Portfolio.ExerciseListener listener = pass.isMain()
                    ? (trade, exercise, exercised) ->
                            pass.add(Series.EXERCISED, owner, firstTrade + trade, exercise, exercised)
                    : Portfolio.ExerciseListener.NONE;
            parts.add(new Part(pass.start(portfolio, listener), pass.startForesight(portfolio)));
        }
        CollateralTerms terms = set.terms().collateral();
        account = terms == null ? null : new CollateralAccount(terms, set.npv().value(), workspace);
        allocation = pass.spec().allocation() && (pass.purpose().discounted() || pass.isMain())
                ? new Allocation(pass, set, owner)
                : null;
        fit = pass.isMain() ? new FitStatistics(pass, set, owner) : null;
    }

    /** Makes the collateral calls that fall on the timeline's day. */
    void makeCalls(int day) {
        while (account != null && nextCall <= set.lastDate() && pass.spec().callDay(set.terms(), nextCall) == day) {
            double[] value = day == 0
                    ? workspace.filled(set.npv().value())
                    : pass.valueOf(parts.get(0).value());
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
        // The positive and the negative exposure, then both discounted.
        double[][] sums = new double[4][Kernels.LANES];
        double[] gross = parts.size() > 1 && pass.purpose().hasProfile() ? workspace.filled(0) : null;
        double[] net = null;
        for (Part part : parts) {
            if (net != null) {
                workspace.give(net);
            }
            net = pass.valueOf(part.value());
            if (balance != null) {
                takeCollateral(date, balance, net);
            }
            workspace.kernels().addPartsToLanes(net, deflator, workspace.size(), sums);
            if (gross != null) {
                addPositivePart(net, gross);
            }
            if (part.foresight() != null) {
                tallyRealised(date, net, part.foresight(), deflator);
            }
        }
        Objects.requireNonNull(net, "a set with exposure has trades");
        if (pass.purpose().hasProfile()) {
            tallyProfile(date, sums, gross == null ? net : gross, partyExposure);
        }
        if (pass.purpose().discounted() && pass.ahead() == null) {
            pass.tally().addSums(Series.DISCOUNTED_EE, owner, 0, date, sums[2]);
            pass.tally().addSums(Series.DISCOUNTED_ENE, owner, 0, date, sums[3]);
        }
        if (allocation != null) {
            allocation.observe(date, net, balance, deflator);
        }
        if (fit != null) {
            fit.observe(date);
        }
        workspace.give(net);
        if (gross != null) {
            workspace.give(gross);
        }
        if (balance != null) {
            workspace.give(balance);
        }
    }

    private void takeCollateral(int date, double[] balance, double[] value) {
        if (pass.isMain()) {
            double[] exposure = workspace.take();
            workspace.positivePart(1, value, 0, exposure);
            pass.add(Series.UNCOLLATERALIZED_EE, owner, 0, date, exposure);
            pass.add(Series.COLLATERAL, owner, 0, date, balance);
            workspace.give(exposure);
        }
        workspace.add(-1, balance, value);
    }

    /** The sign-only estimator: the regressed value gives the sign, and what the path goes on to realise the amount. */
    private void tallyRealised(int date, double[] net, Valuer foresight, double[] deflator) {
        double[] realised = pass.valueOf(foresight);
        double[] exposure = workspace.take();
        workspace.add(1, net, realised);
        workspace.multiply(realised, deflator, realised);
        pass.where(1, net, realised, exposure);
        pass.add(Series.DISCOUNTED_EE, owner, 0, date, exposure);
        pass.where(-1, net, realised, exposure);
        pass.add(Series.DISCOUNTED_ENE, owner, 0, date, exposure);
        workspace.give(realised, exposure);
    }

    /** The exposure is the value's positive part. */
    private void tallyProfile(int date, double[][] sums, double[] value, double @Nullable [] partyExposure) {
        pass.tally().addSums(Series.EE, owner, pass.purpose().profile(), date, sums[0]);
        pass.tally().addSums(Series.ENE, owner, pass.purpose().profile(), date, sums[1]);
        pass.tally().addTail(Series.TAIL, owner, pass.purpose().profile(), date, value, set.noise(), workspace);
        if (partyExposure != null) {
            addPositivePart(value, partyExposure);
        }
    }

    private void addPositivePart(double[] value, double[] sum) {
        double[] positive = workspace.take();
        workspace.positivePart(1, value, 0, positive);
        workspace.add(1, positive, sum);
        workspace.give(positive);
    }
}
