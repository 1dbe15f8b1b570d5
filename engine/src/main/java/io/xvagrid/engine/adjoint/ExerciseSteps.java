package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.adjoint.paths.Replay;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the close calls of a right add to its derivatives. Each path's adjustments are worked out as if it exercised, and as if it
 * held on. Their difference, times the density of close calls, is the weight on the holder's advantage from exercising: on the
 * swap now, less the swap that the path would enter later.
 */
final class ExerciseSteps {
    private final RightClaim claim;
    private final List<Exercises.CloseCall> calls;
    private final RecordedPaths paths;

    /** By close call and slot: the change in the netted value if the path exercises, and if it holds on. */
    private final double[][] ifExercised;

    private final double[][] ifHeld;

    /** Takes the valued days, today first. */
    ExerciseSteps(
            RightClaim claim,
            Exercises exercises,
            int[] days,
            OptionWeights.Option option,
            RecordedPaths paths,
            Interpolants interpolants) {
        this.claim = claim;
        this.paths = paths;
        calls = exercises.closeCalls;
        ifExercised = new double[calls.size()][days.length];
        ifHeld = new double[calls.size()][days.length];
        Workspace workspace = paths.workspace();
        Timeline timeline = new Timeline(new Replay(paths), interpolants, days);
        SimulatedMarket market = timeline.market(claim.currency());
        List<RightClaim.Entry> entries = claim.isPhysical() ? claim.entries() : List.of();
        List<Valuer> wholes =
                entries.stream().map(entry -> entry.whole().start(market)).toList();
        List<Valuer> heads =
                entries.stream().map(entry -> entry.head().start(market)).toList();
        int[] events = claim.eventDays();
        for (int slot = 0; slot < days.length && days[slot] < claim.lastDay(); slot++) {
            int day = days[slot];
            int reached =
                    (int) IntStream.of(events).filter(event -> event <= day).count();
            if (reached == 0) {
                continue;
            }
            timeline.advanceTo(day);
            // The holder's value by the entry that a path took; the last is that of the unexercised right.
            int latest = claim.entryOf(reached - 1);
            double[][] values = new double[latest + 2][];
            List<double[]> used =
                    new ArrayList<>(List.of(reached < events.length ? option.valueOn(day) : workspace.filled(0)));
            values[latest + 1] = used.get(0);
            for (int entry = latest; entry >= 0; entry--) {
                if (entry == latest
                        || (claim.isPhysical() && day < entries.get(entry).headEnd())) {
                    used.add(entry == latest ? workspace.filled(0) : workspace.copyOf(values[entry + 1]));
                    if (claim.isPhysical()) {
                        (entry == latest ? wholes : heads).get(entry).addValue(used.get(used.size() - 1));
                    }
                }
                values[entry] = used.get(used.size() - 1);
            }
            used.forEach(market::convert);
            for (int i = 0; i < calls.size(); i++) {
                Exercises.CloseCall call = calls.get(i);
                double actual = value(values, exercises.taken[call.path()], reached, call.path());
                ifExercised[i][slot] = value(values, call.event(), reached, call.path()) - actual;
                ifHeld[i][slot] = value(values, call.otherwise(), reached, call.path()) - actual;
            }
            used.forEach(workspace::give);
        }
    }

    /**
     * Adds to the weights on the deflated swap of each event. The later swap stands for the value of holding on, so its weight may
     * say nothing of the path's future: each call takes the mean step of the others at its event in its group of replicates.
     */
    void addWeights(Losses losses, IntFunction<PathWeights> onSwap) {
        int events = claim.eventDays().length;
        double[][] steps = new double[calls.size()][Adjustment.COUNT];
        double[][] sums = new double[events * Replicates.GROUPS][Adjustment.COUNT];
        int[] counts = new int[sums.length];
        for (int i = 0; i < steps.length; i++) {
            Exercises.CloseCall call = calls.get(i);
            losses.addFigures(call.path(), ifExercised[i], 1 / deflator(call), steps[i]);
            losses.addFigures(call.path(), ifHeld[i], -1 / deflator(call), steps[i]);
            sums[cell(call)] = Matrices.plus(sums[cell(call)], 1, steps[i]);
            counts[cell(call)]++;
        }
        for (int i = 0; i < steps.length; i++) {
            Exercises.CloseCall call = calls.get(i);
            int others = call.event() + 1 < events ? counts[cell(call)] - 1 : 0;
            for (int figure = 0; figure < Adjustment.COUNT; figure++) {
                double weight = call.density()
                        * (others == 0 ? steps[i][figure] : (sums[cell(call)][figure] - steps[i][figure]) / others);
                if (weight != 0) {
                    onSwap.apply(call.event()).of(figure)[call.path()] += weight;
                    if (call.otherwise() < events) {
                        onSwap.apply(call.otherwise()).of(figure)[call.path()] -= weight;
                    }
                }
            }
        }
    }

    private double deflator(Exercises.CloseCall call) {
        return paths.deflator(claim.currency(), claim.eventDays()[call.event()])[call.path()];
    }

    private static int cell(Exercises.CloseCall call) {
        return call.event() * Replicates.GROUPS + Replicates.groupOf(call.path());
    }

    /** Ours, on a path that exercises at an event, once so many events have passed. */
    private double value(double[][] byEntry, int event, int reached, int path) {
        return claim.position() * byEntry[event < reached ? claim.entryOf(event) : byEntry.length - 1][path];
    }
}
