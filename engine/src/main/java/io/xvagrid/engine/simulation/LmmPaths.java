package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.BridgeRules;
import io.xvagrid.engine.noise.PathBlock;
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
    private final OvernightAccount overnight;

    /** The spot account at the start of the forwards' period, times today's discount factor to then. */
    private final double[] relativeSpot;

    private double @Nullable [] spotAtNumeraireMaturity;
    private int day;
    private @Nullable LmmBonds bonds;

    /** Starts on a day from the given state of each forward, and keeps those vectors. */
    LmmPaths(
            LmmModel model,
            BridgeRules rules,
            PathMeasure measure,
            PathBlock block,
            boolean randomStart,
            int firstDay,
            IntFunction<double[]> start) {
        this.model = model;
        this.rules = rules;
        this.measure = measure;
        this.block = block;
        workspace = block.workspace();
        LmmDrivers drivers = new LmmDrivers(rules.bridge(block, randomStart), measure, workspace);
        forwards = new LmmForwards(model, drivers, measure, block, firstDay, start);
        weights = new GirsanovWeights(drivers, firstDay);
        overnight = new OvernightAccount(model, workspace, firstDay);
        relativeSpot = workspace.filled(1);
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
        bonds(0);
        overnight.valueOn(day, forwards::running, out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        throw new IllegalStateException("the market model has one currency");
    }

    /** Past a forward measure's maturity, the bond's proceeds roll in the spot account. */
    @Override
    public void deflator(double[] out) {
        LmmBonds now = bonds(0);
        double today = 1;
        if (!(measure instanceof PathMeasure.Forward forward)) {
            spotAccount(day, out);
        } else {
            today = model.discount(forward.maturityDay());
            if (day <= forward.maturityDay()) {
                now.bond(forward.maturityDay(), out);
            } else {
                keepSpotAtNumeraireMaturity();
                spotAccount(day, out);
                workspace.divide(out, Objects.requireNonNull(spotAtNumeraireMaturity), out);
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
                false,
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
            keepSpotAtNumeraireMaturity();
        }
        double[] growth = workspace.take();
        fixed.interpolate(period, model.forward(period).startDay(), 1, growth);
        workspace.multiply(relativeSpot, growth, relativeSpot);
        workspace.give(growth);
        forwards.finishPeriod();
    }

    /** The spot account on a day of the forwards' period: what it will be at the period's end, discounted. */
    private void spotAccount(int onDay, double[] out) {
        int period = forwards.period();
        double[] rest = workspace.take();
        forwards.bondsAtPeriodStart()
                .interpolate(period, model.forward(period).startDay(), 1 / model.discount(onDay), out);
        forwards.bondsOn(onDay).interpolate(period, onDay, 1, rest);
        workspace.divide(out, rest, out);
        workspace.multiply(out, relativeSpot, out);
        workspace.give(rest);
    }

    private void keepSpotAtNumeraireMaturity() {
        if (spotAtNumeraireMaturity == null && measure instanceof PathMeasure.Forward forward) {
            spotAtNumeraireMaturity = workspace.take();
            spotAccount(forward.maturityDay(), spotAtNumeraireMaturity);
        }
    }
}
