package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.kernels.Workspace;
import java.util.function.IntFunction;

/**
 * The account whose growth is a compounded overnight rate in the market model. It rolls over in the model's own bonds of a
 * week, so it is free of arbitrage and follows the short end of the curve. The spot account would not do: it holds a bond
 * to the next tenor date, whose price falls as rates rise. It is only worked out as far as it is read.
 */
final class OvernightAccount {
    private static final int ROLL_DAYS = 7;

    private final LmmModel model;
    private final Workspace workspace;

    /** The day of the next roll, and what the account will hold then, times today's discount factor to then. */
    private int nextRollDay;

    private final double[] atNextRoll;

    OvernightAccount(LmmModel model, Workspace workspace, int firstDay) {
        this.model = model;
        this.workspace = workspace;
        nextRollDay = firstDay;
        atNextRoll = workspace.filled(1);
    }

    /** Its value on a day, which must not be before the last one read. Takes each period's running forward up to then. */
    void valueOn(int day, IntFunction<RunningForward> running, double[] out) {
        while (nextRollDay < day) {
            int rollDay = nextRollDay;
            int period = model.periodOf(rollDay);
            nextRollDay = Math.min(rollDay + ROLL_DAYS, model.forward(period).endDay());
            growthToNextRoll(rollDay, running.apply(period), out);
            workspace.multiply(atNextRoll, out, atNextRoll);
        }
        if (day == nextRollDay) {
            workspace.copy(atNextRoll, out);
        } else {
            growthToNextRoll(day, running.apply(model.periodOf(day)), out);
            workspace.divide(atNextRoll, out, out);
        }
        workspace.affine(1 / model.discount(day), out, 0, out);
    }

    /** One over the bond from a day to the next roll, as a multiple of the same on today's curve. */
    private void growthToNextRoll(int day, RunningForward forward, double[] out) {
        double[] state = workspace.take();
        forward.stateOn(day, state);
        LmmBonds bonds = new LmmBonds(model, day, period -> state, workspace);
        bonds.interpolate(forward.period(), day, 1, out);
        bonds.interpolate(forward.period(), nextRollDay, 1, state);
        workspace.divide(out, state, out);
        workspace.give(state);
    }
}
