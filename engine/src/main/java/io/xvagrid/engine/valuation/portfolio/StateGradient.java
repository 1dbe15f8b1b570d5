package io.xvagrid.engine.valuation.portfolio;

import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The standard deviation {@code sqrt(g' C g)} of a sum's change over a horizon, to first order, on each path. g is its
 * gradient in the Gaussian state, and C that state's covariance over the horizon.
 *
 * <p>The gradient comes from valuing again in a moved state, so it holds for every kind of flow. Each move revalues only
 * the parts that read it, on the interpolants that the day already has. A part that is only converted is its own derivative
 * in the log of its exchange rate, and needs no move.
 */
public final class StateGradient {
    /** In standard deviations: the forward difference of a closed form. */
    private static final double SMALL_STEP = 1e-4;

    /** A regression steps a little between bundles, so it takes a central difference as wide as this many days' noise. */
    private static final int WIDE_STEP_DAYS = 14;

    /** One move of the state, and what the moved value is multiplied by in the difference. */
    private record Step(int horizonDays, int position, double size, double weight) {
        static final Comparator<Step> ORDER = Comparator.comparingInt(Step::horizonDays)
                .thenComparingInt(Step::position)
                .thenComparingDouble(Step::size);
    }

    private final GaussianModel model;
    private final int horizonDays;
    private final Timeline timeline;
    private final Workspace workspace;
    private final Map<CurrencySum.Reach, CurrencySum> parts;
    private final List<Driver> drivers;

    /** By driver, the change for a shock of one standard deviation, from {@link #prepare} until {@link #finish}. */
    private double[][] slopes = new double[0][];

    private @Nullable StateShocks shocks;

    public StateGradient(GaussianModel model, CurrencySum sum, int horizonDays) {
        this.model = model;
        this.horizonDays = horizonDays;
        timeline = sum.timeline();
        workspace = timeline.paths().workspace();
        parts = sum.byReach();
        drivers = model.layout().drivers().stream()
                .filter(driver -> parts.keySet().stream().anyMatch(reach -> reach.reads(currencyOf(driver))))
                .toList();
    }

    /**
     * Values sums of one timeline in every moved state of its day. Each move is made once for all, since they share what the
     * markets work out, and in an order that does not depend on which sums come together.
     */
    public static void prepare(List<StateGradient> gradients) {
        if (gradients.isEmpty()) {
            return;
        }
        GaussianModel model = gradients.get(0).model;
        Timeline timeline = gradients.get(0).timeline;
        int day = timeline.paths().day();
        Map<Integer, StateShocks> byHorizon = new HashMap<>();
        Function<Integer, StateShocks> shocks =
                horizon -> byHorizon.computeIfAbsent(horizon, key -> new StateShocks(model, day, day + key));
        Map<Step, List<Runnable>> valuations = new TreeMap<>(Step.ORDER);
        gradients.forEach(gradient -> gradient.request(shocks.apply(gradient.horizonDays), valuations));
        valuations.forEach((step, all) -> timeline.whileMoved(
                shocks.apply(step.horizonDays()).move(model.layout().drivers().get(step.position()), step.size()),
                () -> all.forEach(Runnable::run)));
    }

    /** After {@link #prepare}, writes the sum's own value and the deviation. */
    public void finish(double[] value, double[] deviation) {
        StateShocks noise = Objects.requireNonNull(shocks);
        Arrays.fill(value, 0);
        parts.forEach((reach, part) -> {
            double[] own = part.value();
            workspace.add(1, own, value);
            for (int d = 0; d < drivers.size(); d++) {
                Driver driver = drivers.get(d);
                if (isMovedBy(reach, driver) && !reach.regressed()) {
                    workspace.add(-1 / SMALL_STEP, own, slopes[d]);
                } else if (!isMovedBy(reach, driver) && reach.reads(currencyOf(driver))) {
                    workspace.add(noise.logPriceDeviation(reach.currency()), own, slopes[d]);
                }
            }
            workspace.give(own);
        });
        Arrays.fill(deviation, 0);
        double[] row = workspace.take();
        for (int d = 0; d < drivers.size(); d++) {
            double[] weights = new double[d + 1];
            for (int e = 0; e <= d; e++) {
                weights[e] = (e == d ? 1 : 2) * noise.correlation(drivers.get(d), drivers.get(e));
            }
            workspace.combine(0, weights, slopes, row);
            workspace.addProduct(row, slopes[d], deviation);
        }
        workspace.positivePart(1, deviation, 0, deviation);
        for (int path = 0; path < workspace.size(); path++) {
            deviation[path] = Math.sqrt(deviation[path]);
        }
        workspace.give(row);
        workspace.give(slopes);
        shocks = null;
    }

    private void request(StateShocks noise, Map<Step, List<Runnable>> valuations) {
        shocks = noise;
        slopes = new double[drivers.size()][];
        for (int d = 0; d < slopes.length; d++) {
            double[] slope = workspace.filled(0);
            slopes[d] = slope;
            Driver driver = drivers.get(d);
            parts.forEach((reach, part) -> {
                for (Step step : steps(reach, driver)) {
                    valuations.computeIfAbsent(step, key -> new ArrayList<>()).add(() -> {
                        double[] moved = part.value();
                        workspace.add(step.weight(), moved, slope);
                        workspace.give(moved);
                    });
                }
            });
        }
    }

    private List<Step> steps(CurrencySum.Reach reach, Driver driver) {
        if (!isMovedBy(reach, driver)) {
            return List.of();
        }
        int position = model.layout().positionOf(driver);
        if (!reach.regressed()) {
            return List.of(new Step(horizonDays, position, SMALL_STEP, 1 / SMALL_STEP));
        }
        double wide = Math.min(1, Math.sqrt((double) WIDE_STEP_DAYS / horizonDays));
        return List.of(
                new Step(horizonDays, position, -wide, -0.5 / wide), new Step(horizonDays, position, wide, 0.5 / wide));
    }

    private static boolean isMovedBy(CurrencySum.Reach reach, Driver driver) {
        return reach.reads(currencyOf(driver))
                && (driver instanceof Driver.Rate || !reach.alsoRead().isEmpty());
    }

    private static int currencyOf(Driver driver) {
        return driver instanceof Driver.Rate rate ? rate.currency() : ((Driver.Fx) driver).currency();
    }
}
