package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/**
 * The weights that make a market model's real-world steps risk-neutral: {@code exp(-m dW / dt - m^2 / (2 dt))} for each
 * driver, whose increment has gained the mean m.
 */
final class GirsanovWeights {
    private final LmmDrivers drivers;
    private final double[][] lastDrivers;
    private int lastDay;

    GirsanovWeights(LmmDrivers drivers, int firstDay) {
        this.drivers = drivers;
        lastDrivers = drivers.copyOn(firstDay);
        lastDay = firstDay;
    }

    /** The weight of the step from the day of the last call to this one. */
    void stepTo(int day, double[] out) {
        Workspace workspace = drivers.workspace();
        Arrays.fill(out, 0);
        if (drivers.measure() instanceof PathMeasure.RealWorld && day > lastDay) {
            double years = Days.toYears(day - lastDay);
            double[][] now = drivers.bridge().stateOn(day);
            for (int d = 0; d < now.length; d++) {
                double mean = drivers.drift(d, lastDay, day);
                workspace.add(-mean / years, now[d], out);
                workspace.add(mean / years, lastDrivers[d], out);
                workspace.affine(1, out, -mean * mean / (2 * years), out);
                workspace.copy(now[d], lastDrivers[d]);
            }
            lastDay = day;
        }
        workspace.exp(out, out);
    }
}
