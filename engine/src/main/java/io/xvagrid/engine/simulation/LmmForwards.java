package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.kernels.Workspace;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * The market model's forwards on a block of paths. They are stepped for good from one tenor date to the next. Any other
 * day is a side step from the last tenor date along the same Brownian path, so asking for it changes no other day.
 */
final class LmmForwards {
    /** A fixing needs only the next few forwards, so a side step first tries with these. */
    private static final int SHORT_REACH = 3;

    private final LmmModel model;
    private final LmmDrivers drivers;
    private final LmmStepper stepper;
    private final Workspace workspace;

    /** The last forward that is simulated. */
    private final int last;

    /** The day that the forwards have reached for good: the last tenor date, or the day on which the paths began. */
    private int reachedDay;

    private final double[][] reached;
    private final double[][] reachedDrivers;

    /** The last side step: its day, the last forward that it moved, and where those went. */
    private int sideDay;

    private int sideReach;
    private final double[][] side;

    /** Of every period that has been reached, since the overnight account may look back. */
    private final Map<Integer, RunningForward> running = new HashMap<>();

    /** The day on which the current period's place in the side step was last filled. */
    private int runningDay;

    /** Starts on a day from the given state of each forward, and keeps those vectors. */
    LmmForwards(
            LmmModel model,
            LmmDrivers drivers,
            PathMeasure measure,
            PathBlock block,
            int firstDay,
            IntFunction<double[]> start) {
        this.model = model;
        this.drivers = drivers;
        workspace = block.workspace();
        stepper = new LmmStepper(model, measure, workspace);
        last = Math.max(model.periodOf(block.horizonDay()), stepper.numerairePeriod());
        reached = new double[last + 1][];
        side = new double[last + 1][];
        for (int j = model.periodOf(firstDay); j <= last; j++) {
            reached[j] = start.apply(j);
            side[j] = workspace.take();
        }
        reachedDay = firstDay;
        reachedDrivers = drivers.copyOn(firstDay);
        startRunning();
    }

    /** The period that the forwards have reached. */
    int period() {
        return model.periodOf(reachedDay);
    }

    /** Whether a day lies in a later period, so that {@link #finishPeriod} must come before it is read. */
    boolean isBehind(int day) {
        return period() < Math.min(last, model.periodOf(day));
    }

    /** The bonds at the start of the period that has been reached. */
    LmmBonds bondsAtPeriodStart() {
        return bondsOn(reachedDay);
    }

    /** The bonds on a day of the period that has been reached. They hold until another day is read. */
    LmmBonds bondsOn(int day) {
        return new LmmBonds(model, day, forward -> state(forward, day), workspace);
    }

    /** A forward plus the shift, on a day of the period that has been reached. The caller must not change it. */
    double[] state(int forward, int day) {
        if (day == reachedDay) {
            return reached[forward];
        }
        if (forward == period()) {
            if (day != runningDay) {
                running(forward).stateOn(day, side[forward]);
                runningDay = day;
            }
            return side[forward];
        }
        if (day != sideDay || forward > sideReach) {
            int shortReach = Math.min(last, Math.max(period() + SHORT_REACH, stepper.numerairePeriod()));
            stepAside(day, forward <= shortReach ? shortReach : last);
        }
        return side[forward];
    }

    /** Steps to the next tenor date for good. */
    void finishPeriod() {
        int period = period();
        int end = model.forward(period).endDay();
        double[][] increments = drivers.increments(reachedDay, reachedDrivers, end);
        stepper.advance(period, end - reachedDay, increments, reached, last, side);
        workspace.give(increments);
        workspace.give(side[period]);
        sideReach = -1;
        drivers.copyOn(end, reachedDrivers);
        reachedDay = end;
        startRunning();
    }

    /** Of a period that has been reached. */
    RunningForward running(int period) {
        return Objects.requireNonNull(running.get(period));
    }

    private void startRunning() {
        running.put(period(), new RunningForward(model, drivers, stepper, reachedDay, reached, reachedDrivers));
        runningDay = reachedDay;
    }

    private void stepAside(int day, int reach) {
        double[][] increments = drivers.increments(reachedDay, reachedDrivers, day);
        stepper.step(period(), day - reachedDay, increments, reached, reach, side);
        workspace.give(increments);
        sideDay = day;
        sideReach = reach;
    }
}
