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
     * gathers in one sum for each driver from forward to forward, so a step costs drivers times forwards.
     *
     * @param increments of the Brownian drivers, with any real-world drift
     */
    public void step(int period, int days, double[][] increments, double[][] start, int last, double[][] out) {
        sweep(period, days, increments, start, start, last, out);
        sweep(period, days, increments, start, out, last, out);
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

    private void sweep(
            int period,
            int days,
            double[][] increments,
            double[][] start,
            double[][] predicted,
            int last,
            double[][] out) {
        double years = Days.toYears(days);
        double[][] drivers = Arrays.stream(increments).map(workspace::copyOf).toArray(double[][]::new);
        if (measure instanceof PathMeasure.Forward forward && period <= numerairePeriod()) {
            // Past its maturity the numeraire is the spot account. The running forward is not stepped here, so it has
            // no prediction.
            double withBond = Days.toYears(
                    Math.min(days, forward.maturityDay() - model.forward(period).startDay()));
            addNumeraireVolatility(period, forward.maturityDay(), withBond / 2, start, drivers);
            addNumeraireVolatility(
                    period,
                    forward.maturityDay(),
                    withBond / 2,
                    period < numerairePeriod() ? predicted : start,
                    drivers);
        }
        for (int j = period + 1; j <= last; j++) {
            ForwardStep step =
                    new ForwardStep(model.forward(j).accrual(), model.offset(j), years, model.loadings(j, period));
            workspace.kernels().stepForward(step, start[j], predicted[j], drivers, workspace.size(), out[j]);
        }
        workspace.give(drivers);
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
