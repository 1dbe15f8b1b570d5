package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.adjoint.paths.Replay;
import io.xvagrid.engine.valuation.Interpolants;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Moves the weights on one currency's options to their payoffs. An option's deflated value is the mean of its deflated payoff, and
 * so is its derivative, since a holder gains nothing from a small change in when to exercise. A weight may therefore wait on its
 * path until the payoff is known, and needs no formula for the option's own derivatives.
 *
 * <p>That holds only for a weight that says nothing of the path's future, which those of collateral calls do. So with collateral
 * only their {@link Projection} waits. The rest has no covariance with any function of the day's factors, and counts only through
 * how the path reached them: by the option's value and slope on that day.
 */
final class OptionWeights {
    /** The step of the slope, in standard deviations. A regression has small jumps, which a shorter one would magnify. */
    private static final double SLOPE_STEP = 0.1;

    private final int currency;
    private final NavigableMap<Integer, PathWeights> weights;
    private final boolean collateralised;
    private final Derivatives out;
    private final RecordedPaths paths;
    private final Workspace workspace;
    private final Interpolants interpolants;

    /** By day: the weights that wait on every path, and the sum of those up to that day. */
    private final Map<Integer, PathWeights> waiting = new HashMap<>();

    private final NavigableMap<Integer, PathWeights> waited = new TreeMap<>();

    /** By day, the options that every path still holds, under what is left of the weights. */
    private final Map<Integer, DayValue> shared = new TreeMap<>();

    OptionWeights(
            int currency,
            NavigableMap<Integer, PathWeights> weights,
            boolean collateralised,
            Derivatives out,
            Interpolants interpolants) {
        this.currency = currency;
        this.weights = weights;
        this.collateralised = collateralised;
        this.out = out;
        this.interpolants = interpolants;
        paths = out.paths();
        workspace = paths.workspace();
    }

    /** The sum of the weights that wait from after today until before a day. It stays this object's. */
    PathWeights before(int day) {
        for (int next : weights.subMap(waited.isEmpty() ? 0 : Math.min(day, waited.lastKey()), false, day, false)
                .keySet()) {
            PathWeights sum = new PathWeights(workspace);
            if (!waited.isEmpty()) {
                sum.add(1, waited.lastEntry().getValue());
            }
            sum.add(1, waiting(next));
            waited.put(next, sum);
        }
        Map.Entry<Integer, PathWeights> last = waited.lowerEntry(day);
        return last == null ? new PathWeights(workspace) : last.getValue();
    }

    /** What waits of today's weight, for an option whose value today has no formula. The caller owns it. */
    PathWeights today() {
        PathWeights today = project(0, workspace.filled(1));
        Arrays.fill(today.of(Adjustment.NPV.place()), 1);
        return today;
    }

    /** Starts to follow an option. The function starts its valuer on a market. */
    Option follow(Function<SimulatedMarket, Valuer> start, int position) {
        return new Option(start, position);
    }

    /** Passes on what {@link Option#stay} gathered, and returns the vectors to the workspace. */
    void finish() {
        shared.values().forEach(value -> value.finish(out));
        waited.values().forEach(PathWeights::release);
        waiting.values().forEach(PathWeights::release);
    }

    /** One option, or several that no path gives up, on rising days. */
    final class Option {
        private record View(Timeline timeline, Valuer valuer) {}

        private final Function<SimulatedMarket, Valuer> start;
        private final int position;
        private final View unmoved;

        /** With each factor moved up, then down. */
        private final List<View> moved = new ArrayList<>();

        private Option(Function<SimulatedMarket, Valuer> start, int position) {
            this.start = start;
            this.position = position;
            unmoved = view(new Replay(paths));
            int factors = paths.model().rates(currency).factors();
            for (int i = 0; collateralised && i < 2 * factors; i++) {
                int factor = i / 2;
                int direction = i % 2 == 0 ? 1 : -1;
                moved.add(view(new Replay(paths, day -> {
                    double[] shift = new double[factors];
                    shift[factor] = direction * step(day, factor);
                    return shift;
                })));
            }
        }

        /** The holder's value, in a vector taken from the workspace. */
        double[] valueOn(int day) {
            return valueOf(unmoved, day);
        }

        /** Counts a day on which every path holds it. What waits is in {@link #before}. */
        void stay(int day) {
            if (collateralised) {
                addState(day, shared.computeIfAbsent(day, key -> leftOver(day, waiting(day), null)));
            }
        }

        /** Counts a day on which only the paths marked 1 hold it, and adds what waits to a sum. */
        void stay(int day, double[] alive, PathWeights sum) {
            if (!collateralised) {
                sum.add(1, Objects.requireNonNull(weights.get(day)));
                return;
            }
            double[] mass = workspace.take();
            workspace.multiply(alive, paths.deflator(currency, day), mass);
            PathWeights projected = project(day, mass);
            sum.add(1, projected);
            DayValue value = leftOver(day, projected, alive);
            addState(day, value);
            value.finish(out);
            projected.release();
        }

        private void addState(int day, DayValue value) {
            double[] level = valueOn(day);
            value.addOpaque(position, level);
            workspace.give(level);
            for (int factor = 0; factor < moved.size() / 2; factor++) {
                double[] up = valueOf(moved.get(2 * factor), day);
                double[] down = valueOf(moved.get(2 * factor + 1), day);
                workspace.add(-1, down, up);
                value.addSlope(position / (2 * step(day, factor)), up, factor);
                workspace.give(up, down);
            }
        }

        private View view(Replay replay) {
            Timeline timeline = new Timeline(replay, interpolants, new int[0]);
            return new View(timeline, start.apply(timeline.market(currency)));
        }

        private double[] valueOf(View view, int day) {
            view.timeline().advanceTo(day);
            double[] value = workspace.filled(0);
            view.valuer().addValue(value);
            return value;
        }
    }

    /** A share of a factor's spread given the other, which is small where the two all but cancel. */
    private double step(int day, int factor) {
        double[][] c = paths.model().rates(currency).curveOn(day).factorCovariance();
        double other = c.length == 1 ? 0 : c[1 - factor][1 - factor];
        return Math.max(
                1e-9,
                SLOPE_STEP * Math.sqrt(Math.max(0, c[factor][factor] - (other > 0 ? c[0][1] * c[0][1] / other : 0))));
    }

    private DayValue leftOver(int day, PathWeights projected, double @Nullable [] alive) {
        PathWeights rest = new PathWeights(workspace);
        rest.add(1, Objects.requireNonNull(weights.get(day)));
        rest.add(-1, projected);
        PathWeights held = alive == null ? rest : rest.times(alive);
        DayValue value = new DayValue(paths, currency, day, held);
        rest.release();
        held.release();
        return value;
    }

    private PathWeights waiting(int day) {
        return collateralised
                ? waiting.computeIfAbsent(day, key -> project(day, workspace.copyOf(paths.deflator(currency, day))))
                : Objects.requireNonNull(weights.get(day));
    }

    /** Gives the masses back to the workspace. */
    private PathWeights project(int day, double[] mass) {
        Projection projection = new Projection(paths.bonds(currency, day), mass);
        PathWeights projected = projection.of(Objects.requireNonNull(weights.get(day)));
        projection.release();
        workspace.give(mass);
        return projected;
    }
}
