package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The market model's paths on the day that is being read: its bonds, and the numeraire. {@link LmmForwards} moves the
 * forwards, and {@link GirsanovWeights} weighs real-world steps.
 */
final class LmmPaths implements TrainingPaths {
    private final LmmModel model;
    private final BridgeRules rules;
    private final PathMeasure measure;
    private final PathBlock block;
    private final Workspace workspace;
    private final LmmForwards forwards;
    private final GirsanovWeights weights;

    /** The spot account at the start of the forwards' period, times today's discount factor to then. */
    private final double[] relativeBank;

    private double @Nullable [] bankAtNumeraireMaturity;
    private int day;
    private @Nullable LmmBonds bonds;

    /** Starts on a day from the given state of each forward, and keeps those vectors. */
    LmmPaths(
            LmmModel model,
            BridgeRules rules,
            PathMeasure measure,
            PathBlock block,
            int firstDay,
            IntFunction<double[]> start) {
        this.model = model;
        this.rules = rules;
        this.measure = measure;
        this.block = block;
        workspace = block.workspace();
        LmmDrivers drivers =
                new LmmDrivers(rules.bridge(block, block.stream() == PathBlock.TRAINING), measure, workspace);
        forwards = new LmmForwards(model, drivers, measure, block, firstDay, start);
        weights = new GirsanovWeights(drivers, firstDay);
        relativeBank = workspace.filled(1);
        day = firstDay;
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return day;
    }

    @Override
    public void moveTo(int newDay) {
        if (newDay != day && bonds != null) {
            bonds.release();
            bonds = null;
        }
        day = newDay;
    }

    @Override
    public LmmBonds bonds(int currency) {
        if (bonds == null) {
            while (forwards.isBehind(day)) {
                finishPeriod();
            }
            bonds = forwards.bondsOn(day);
        }
        return bonds;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        bank(bonds(0), day, out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        throw new IllegalStateException("the market model has one currency");
    }

    /** Past a forward measure's maturity, the bond's proceeds roll in the bank account. */
    @Override
    public void deflator(double[] out) {
        LmmBonds now = bonds(0);
        double today = 1;
        if (!(measure instanceof PathMeasure.Forward forward)) {
            bank(now, day, out);
        } else {
            today = model.discount(forward.maturityDay());
            if (day <= forward.maturityDay()) {
                now.bond(forward.maturityDay(), out);
            } else {
                keepBankAtNumeraireMaturity(now);
                bank(now, day, out);
                workspace.divide(out, Objects.requireNonNull(bankAtNumeraireMaturity), out);
            }
        }
        double[] numerator = workspace.filled(today);
        workspace.divide(numerator, out, out);
        workspace.give(numerator);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        bonds(0);
        return new LmmPaths(
                model,
                rules,
                PathMeasure.MONEY_MARKET,
                block.branch(path, day, inner),
                day,
                j -> inner.filled(forwards.state(j, day)[path]));
    }

    @Override
    public void stepWeight(double[] out) {
        bonds(0);
        weights.stepTo(day, out);
    }

    /** Rolls the spot account over at the period's fixed rate, and moves the forwards on. */
    private void finishPeriod() {
        int period = forwards.period();
        LmmBonds fixed = forwards.bondsAtPeriodStart();
        if (measure instanceof PathMeasure.Forward forward && period == model.periodOf(forward.maturityDay() - 1)) {
            keepBankAtNumeraireMaturity(fixed);
        }
        double[] growth = workspace.take();
        fixed.interpolate(period, model.forward(period).startDay(), 1, growth);
        workspace.multiply(relativeBank, growth, relativeBank);
        workspace.give(growth);
        forwards.finishPeriod();
    }

    /** The spot account on a day of the forwards' period: what it will be at the period's end, discounted. */
    private void bank(LmmBonds curve, int onDay, double[] out) {
        int period = forwards.period();
        double[] rest = workspace.take();
        curve.interpolate(period, model.forward(period).startDay(), 1 / model.discount(onDay), out);
        curve.interpolate(period, onDay, 1, rest);
        workspace.divide(out, rest, out);
        workspace.multiply(out, relativeBank, out);
        workspace.give(rest);
    }

    private void keepBankAtNumeraireMaturity(LmmBonds curve) {
        if (bankAtNumeraireMaturity == null && measure instanceof PathMeasure.Forward forward) {
            bankAtNumeraireMaturity = workspace.take();
            bank(curve, forward.maturityDay(), bankAtNumeraireMaturity);
        }
    }
}
