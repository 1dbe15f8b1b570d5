package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.Readings;
import io.xvagrid.engine.adjoint.paths.Replay;
import io.xvagrid.engine.model.GaussianRates;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.training.RightClaim;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The derivatives of one right to exercise: while it is held, where its boundary moves, and once it has become a swap. */
final class RightAdjoint {
    private final RightClaim claim;
    private final Function<SimulatedMarket, Valuer> option;
    private final boolean regressed;
    private final int[] events;
    private final List<BookAdjoint> wholes = new ArrayList<>();
    private final List<BookAdjoint> heads = new ArrayList<>();

    /** Takes what starts the valuer of the unexercised right, and whether that is a regression. */
    RightAdjoint(RightClaim claim, Function<SimulatedMarket, Valuer> option, boolean regressed, GaussianRates rates) {
        this.claim = claim;
        this.option = option;
        this.regressed = regressed;
        events = claim.eventDays();
        for (int entry = 0; entry < claim.entries().size(); entry++) {
            int from = claim.entries().get(entry).lastEventDay();
            int to = entry + 1 < claim.entries().size()
                    ? claim.entries().get(entry + 1).lastEventDay()
                    : Integer.MAX_VALUE;
            wholes.add(new BookAdjoint(claim.currency(), rates, claim.right().enteredOn(from), false));
            heads.add(new BookAdjoint(
                    claim.currency(),
                    rates,
                    claim.right().underlying().stream()
                            .filter(coupon -> coupon.startDay() >= from && coupon.startDay() < to)
                            .map(ExerciseRight.Coupon::flow)
                            .toList(),
                    false));
        }
    }

    int currency() {
        return claim.currency();
    }

    void addReadings(Readings readings) {
        IntStream.of(events).forEach(day -> readings.addValuation(currency(), day));
        new SortedFlows(claim.right().enteredOn(0))
                .floating.forEach(flow -> readings.addFixing(currency(), flow, false));
    }

    /** Takes the weights on the deflated value of the right's netted trades, by day. */
    void add(
            NavigableMap<Integer, PathWeights> weights,
            OptionWeights options,
            Losses losses,
            Derivatives out,
            Interpolants interpolants) {
        Workspace workspace = out.paths().workspace();
        Exercises exercises = new Exercises(
                claim,
                option,
                new Timeline(new Replay(out.paths()), interpolants, events),
                claim.isPhysical() || events.length > 1);
        Sweep sweep = new Sweep(weights, exercises.taken, workspace);
        OptionWeights.Option held = options.follow(option, claim.position());
        sweep.addHeld(options, held);
        sweep.addExercised();
        if (!exercises.closeCalls.isEmpty()) {
            int[] days = weights.keySet().stream().mapToInt(day -> day).toArray();
            ExerciseSteps steps =
                    new ExerciseSteps(claim, exercises, days, options.follow(option, 1), out.paths(), interpolants);
            steps.addWeights(losses, event -> sweep.onWhole(claim.entryOf(event), events[event]));
        }
        for (int entry = 0; entry < wholes.size(); entry++) {
            wholes.get(entry).add(sweep.onWholes.get(entry), out);
            heads.get(entry).add(sweep.onHeads.get(entry), out);

            sweep.onWholes.get(entry).values().forEach(PathWeights::release);
            sweep.onHeads.get(entry).values().forEach(PathWeights::release);
        }
    }

    /** Gathers the weights on each entry's swap, by day. As in valuation, an older entry adds only its head to the latest. */
    private final class Sweep {
        final List<NavigableMap<Integer, PathWeights>> onWholes = new ArrayList<>();
        final List<NavigableMap<Integer, PathWeights>> onHeads = new ArrayList<>();
        private final NavigableMap<Integer, PathWeights> weights;
        private final int[] taken;
        private final Workspace workspace;

        Sweep(NavigableMap<Integer, PathWeights> weights, int[] taken, Workspace workspace) {
            this.weights = weights;
            this.taken = taken;
            this.workspace = workspace;
            for (int entry = 0; entry < wholes.size(); entry++) {
                onWholes.add(new TreeMap<>());
                onHeads.add(new TreeMap<>());
            }
        }

        PathWeights onWhole(int entry, int day) {
            return onWholes.get(entry).computeIfAbsent(day, key -> new PathWeights(workspace));
        }

        /** The weights of the days before an exercise go to the swap that it enters. */
        void addHeld(OptionWeights options, OptionWeights.Option held) {
            PathWeights sum = regressed ? options.today() : new PathWeights(workspace);
            sum.add(1, options.before(events[0]));
            weights.subMap(0, false, events[0], false).keySet().forEach(held::stay);
            for (int event = 0; event < events.length; event++) {
                double[] exercised = marked(event, event, claim.position());
                onWhole(claim.entryOf(event), events[event]).addProduct(sum, exercised);
                workspace.give(exercised);
                if (event + 1 < events.length) {
                    double[] alive = marked(event + 1, events.length, 1);
                    weights.subMap(events[event], true, events[event + 1], false)
                            .keySet()
                            .forEach(day -> held.stay(day, alive, sum));
                    workspace.give(alive);
                }
            }
            sum.release();
        }

        /** A cash amount is taken to move as the swap did on its exercise day, for the few days until it is paid. */
        void addExercised() {
            for (int event = 0; event < events.length; event++) {
                int entry = claim.entryOf(event);
                RightClaim.Entry terms = claim.entries().get(entry);
                int next = event + 1 < events.length ? events[event + 1] : claim.lastDay();
                double[] holding = marked(claim.isPhysical() ? 0 : event, event, claim.position());
                int onDay = events[event];
                if (!claim.isPhysical()) {
                    weights.subMap(onDay, Math.max(onDay, terms.cashDay()))
                            .values()
                            .forEach(weight -> onWhole(entry, onDay).addProduct(weight, holding));
                } else {
                    weights.subMap(onDay, Math.max(onDay, next))
                            .forEach((day, weight) -> onWhole(entry, day).addProduct(weight, holding));
                    if (event + 1 < events.length && claim.entryOf(event + 1) > entry) {
                        weights.subMap(next, Math.max(next, terms.headEnd()))
                                .forEach((day, weight) -> onHeads.get(entry).put(day, weight.times(holding)));
                    }
                }
                workspace.give(holding);
            }
        }

        /** A value on the paths that exercise from one event to another, both included, and 0 on the rest. */
        private double[] marked(int first, int last, double value) {
            double[] marks = workspace.take();
            for (int path = 0; path < taken.length; path++) {
                marks[path] = taken[path] >= first && taken[path] <= last ? value : 0;
            }
            return marks;
        }
    }
}
