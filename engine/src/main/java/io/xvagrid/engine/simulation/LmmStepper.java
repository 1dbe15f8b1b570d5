package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.ForwardStep;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves the market model's forwards within one period: log-Euler with a predictor-corrector drift. */
public final class LmmStepper {
    private final LmmModel model;
    private final PathMeasure measure;
    private final Workspace workspace;

    public LmmStepper(LmmModel model, PathMeasure measure, Workspace workspace) {
        this.model = model;
        this.measure = measure;
        this.workspace = workspace;
    }

    /** The last forward that the numeraire depends on, or 0. Every step must reach it. */
    int numerairePeriod() {
        return measure instanceof PathMeasure.Forward forward ? model.periodOf(forward.maturityDay() - 1) : 0;
    }

    /**
     * Steps the forwards after the current period up to {@code last}, from {@code start} into {@code out}. The drift
     * gathers in one sum for each driver from forward to forward, so a step costs drivers times forwards. Each
     * forward is predicted from the corrected drift of those before it, which takes one sweep.
     *
     * @param increments of the Brownian drivers, with any real-world drift
     */
    public void step(int period, int days, double[][] increments, double[][] start, int last, double[][] out) {
        double[][] drivers = withNumeraireDrift(period, days, increments, start, out);
        for (int j = period + 1; j <= last; j++) {
            workspace
                    .kernels()
                    .stepForwardCorrected(termsOf(j, period, days), start[j], drivers, workspace.size(), out[j]);
        }
        workspace.give(drivers);
    }

    /** The same, but it replaces the states' vectors by others of the workspace. That keeps half as many in the cache. */
    void advance(int period, int days, double[][] increments, double[][] states, int last, double[][] scratch) {
        double[][] drivers = withNumeraireDrift(period, days, increments, states, scratch);
        for (int j = period + 1; j <= last; j++) {
            double[] next = workspace.take();
            workspace
                    .kernels()
                    .stepForwardCorrected(termsOf(j, period, days), states[j], drivers, workspace.size(), next);
            workspace.give(states[j]);
            states[j] = next;
        }
        workspace.give(drivers);
    }

    /** The increments under the spot measure, in vectors taken from the workspace. It may overwrite {@code predicted}. */
    private double[][] withNumeraireDrift(
            int period, int days, double[][] increments, double[][] start, double[][] predicted) {
        double[][] drivers = copyOf(increments);
        // Past its maturity a forward measure's numeraire is the spot account.
        if (measure instanceof PathMeasure.Forward forward && period <= numerairePeriod()) {
            int maturity = forward.maturityDay();
            double withBond =
                    Days.toYears(Math.min(days, maturity - model.forward(period).startDay()));
            // The bond's volatility depends on later forwards, so those are predicted first. The running one is not
            // stepped here.
            double[][] predictors = copyOf(increments);
            addNumeraireVolatility(period, maturity, withBond, start, predictors);
            for (int j = period + 1; j <= numerairePeriod(); j++) {
                workspace
                        .kernels()
                        .stepForward(termsOf(j, period, days), start[j], predictors, workspace.size(), predicted[j]);
            }
            workspace.give(predictors);
            addNumeraireVolatility(period, maturity, withBond / 2, start, drivers);
            addNumeraireVolatility(
                    period, maturity, withBond / 2, period < numerairePeriod() ? predicted : start, drivers);
        }
        return drivers;
    }

    /** What a forward measure adds, per year, to the logarithm of a forward with these loadings; null if nothing. */
    double @Nullable [] numeraireDrift(int period, double[] loadings, double[][] states) {
        if (!(measure instanceof PathMeasure.Forward forward) || period > numerairePeriod()) {
            return null;
        }
        double[][] drifts = new double[loadings.length][];
        Arrays.setAll(drifts, driver -> workspace.filled(0));
        addNumeraireVolatility(period, forward.maturityDay(), 1, states, drifts);
        double[] drift = workspace.take();
        workspace.combine(0, loadings, drifts, drift);
        workspace.give(drifts);
        return drift;
    }

    private ForwardStep termsOf(int forward, int period, int days) {
        return new ForwardStep(
                model.forward(forward).accrual(),
                model.offset(forward),
                Days.toYears(days),
                model.loadings(forward, period));
    }

    private double[][] copyOf(double[][] vectors) {
        return Arrays.stream(vectors).map(workspace::copyOf).toArray(double[][]::new);
    }

    /** A forward measure's drivers drift by the numeraire bond's volatility. */
    private void addNumeraireVolatility(int period, int maturity, double years, double[][] states, double[][] drivers) {
        int last = numerairePeriod();
        for (int j = period + 1; j <= last; j++) {
            addWeighted(-years, j, period, model.offset(j), states[j], drivers);
        }
        double share = model.shareAfter(last, maturity);
        if (share > 0) {
            // The interpolated bond gives back part of its last forward.
            double offset = model.offset(last) + model.initialGrowth(last) * (1 - share) / share;
            addWeighted(years, last, period, offset, states[last], drivers);
        }
    }

    /** {@code drivers += scale loadings accrual y / (accrual y + offset)}. */
    private void addWeighted(double scale, int forward, int period, double offset, double[] state, double[][] drivers) {
        double[] weight = workspace.take();
        workspace.affine(1, state, offset / model.forward(forward).accrual(), weight);
        workspace.divide(state, weight, weight);
        double[] loadings = model.loadings(forward, period);
        for (int driver = 0; driver < drivers.length; driver++) {
            workspace.add(scale * loadings[driver], weight, drivers[driver]);
        }
        workspace.give(weight);
    }
}
