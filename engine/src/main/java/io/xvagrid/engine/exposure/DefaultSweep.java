package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.GaussianCopula;
import io.xvagrid.engine.adjustment.WrongWay;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.CurrencySum;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One netting set's exposure given its counterparty's default, under wrong-way risk, over the pass of prices. */
final class DefaultSweep {
    private final MeasurePass pass;
    private final PricedSet set;
    private final int owner;
    private final Workspace workspace;
    private final WrongWay wrongWay;
    private final List<Valuer> changes;

    /** For the date in hand: the exposure, the last part's value less all collateral, and the weighted deflator. */
    private final double[] exposure;

    private final double[] net;
    private final double[] weightedDeflator;

    DefaultSweep(MeasurePass pass, PricedSet set, int owner, List<CurrencySum> parts) {
        this.pass = pass;
        this.set = set;
        this.owner = owner;
        workspace = pass.workspace();
        wrongWay = Objects.requireNonNull(set.requests().wrongWay());
        changes = parts.stream().map(this::changeIn).toList();
        exposure = workspace.filled(0);
        net = workspace.take();
        weightedDeflator = workspace.take();
    }

    /** Values what a default adds to a sum. */
    Valuer changeIn(CurrencySum sum) {
        return wrongWay.devaluation() == null
                ? out -> {}
                : wrongWay.devaluation().changeIn(sum);
    }

    /** Takes a part's value less the balance, and that balance and the initial margin where there are any. */
    void addPart(
            int part,
            double[] uncovered,
            double @Nullable [] balance,
            double @Nullable [] margin,
            @Nullable Valuer foresight) {
        workspace.copy(uncovered, net);
        changes.get(part).addValue(net);
        if (balance != null && set.collateralAtDefault() != 1) {
            workspace.add(1 - set.collateralAtDefault(), balance, net);
        }
        if (margin != null) {
            workspace.add(-1, margin, net);
        }
        double[] amount = workspace.take();
        if (foresight == null) {
            workspace.positivePart(1, net, 0, amount);
        } else {
            workspace.copy(net, amount);
            foresight.addValue(amount);
            pass.where(1, net, amount, amount);
        }
        workspace.add(1, amount, exposure);
        workspace.give(amount);
    }

    /** Tallies the parts that have been added, under each credit curve. The set's own comes last, and its weights stay. */
    void observe(int date, double[] deflator) {
        List<CreditCurve> bumped = set.requests().bumpedCredits();
        for (int item = bumped.size(); item >= 0; item--) {
            GaussianCopula copula = wrongWay.copula();
            if (copula == null) {
                workspace.copy(deflator, weightedDeflator);
            } else {
                CreditCurve credit = item == 0 ? set.credit() : bumped.get(item - 1);
                copula.weights(
                        pass.spec().gaussian(),
                        pass.timeline().paths(),
                        credit,
                        pass.spec().days().get(date - 1),
                        weightedDeflator);
                workspace.multiply(weightedDeflator, deflator, weightedDeflator);
            }
            pass.addProduct(Series.AT_DEFAULT, owner, item, date, exposure, weightedDeflator);
        }
        Arrays.fill(exposure, 0);
    }

    double[] net() {
        return net;
    }

    double[] weightedDeflator() {
        return weightedDeflator;
    }
}
