package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.Bridge;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;

/** The market model's Brownian drivers on a block of paths, with the drift that a real-world measure gives them. */
record LmmDrivers(Bridge bridge, PathMeasure measure, Workspace workspace) {
    /** Without their drift, in vectors taken from the workspace. */
    double[][] copyOn(int day) {
        return Arrays.stream(bridge.stateOn(day)).map(workspace::copyOf).toArray(double[][]::new);
    }

    void copyOn(int day, double[][] out) {
        double[][] drivers = bridge.stateOn(day);
        for (int d = 0; d < drivers.length; d++) {
            workspace.copy(drivers[d], out[d]);
        }
    }

    /** Their moves between two days with the drift, in vectors taken from the workspace. */
    double[][] increments(int from, double[][] onFrom, int to) {
        double[][] increments = copyOn(to);
        for (int d = 0; d < increments.length; d++) {
            workspace.add(-1, onFrom[d], increments[d]);
            workspace.affine(1, increments[d], drift(d, from, to), increments[d]);
        }
        return increments;
    }

    /** The integral of a driver's price of risk between two days. */
    double drift(int driver, int from, int to) {
        if (measure instanceof PathMeasure.RealWorld realWorld) {
            StepFunction lambda = realWorld.pricesOfRisk().get(driver);
            return lambda.integral(to) - lambda.integral(from);
        }
        return 0;
    }
}
