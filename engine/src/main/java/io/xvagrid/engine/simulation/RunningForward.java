package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * A forward during its own period. It has fixed for coupons, but goes on moving with its own volatility, which gives rates
 * between tenor dates theirs. Under the spot measure it has no drift, since the numeraire is then the bond to its end.
 */
final class RunningForward {
    private final LmmDrivers drivers;
    private final Workspace workspace;
    private final int period;
    private final int firstDay;
    private final double[] loadings;
    private final double[] atStart;

    /** The loadings times the drivers on the first day. */
    private final double[] noiseAtStart;

    /** Of its logarithm, per year, up to the numeraire bond's maturity; null unless the measure is a forward one. */
    private final double @Nullable [] drift;

    /** Takes every forward plus the shift, and the drivers, on the first day, and keeps this period's vector. */
    RunningForward(
            LmmModel model,
            LmmDrivers drivers,
            LmmStepper stepper,
            int firstDay,
            double[][] states,
            double[][] driversAtStart) {
        this.drivers = drivers;
        this.firstDay = firstDay;
        workspace = drivers.workspace();
        period = model.periodOf(firstDay);
        loadings = model.loadings(period, period);
        atStart = states[period];
        noiseAtStart = workspace.take();
        workspace.combine(0, loadings, driversAtStart, noiseAtStart);
        drift = stepper.numeraireDrift(period, loadings, states);
    }

    int period() {
        return period;
    }

    /** The forward plus the shift on a day of its period. */
    void stateOn(int day, double[] out) {
        double mean = -Matrices.dot(loadings, loadings) * Days.toYears(day - firstDay) / 2;
        for (int d = 0; d < loadings.length; d++) {
            mean += loadings[d] * drivers.drift(d, firstDay, day);
        }
        workspace.combine(mean, loadings, drivers.bridge().stateOn(day), out);
        workspace.add(-1, noiseAtStart, out);
        if (drift != null && drivers.measure() instanceof PathMeasure.Forward forward) {
            workspace.add(Days.toYears(Math.min(day, forward.maturityDay()) - firstDay), drift, out);
        }
        workspace.exp(out, out);
        workspace.multiply(out, atStart, out);
    }
}
