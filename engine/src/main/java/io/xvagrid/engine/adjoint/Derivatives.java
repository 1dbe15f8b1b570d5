package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.adjoint.paths.VolatilitySteps;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianProcess;
import io.xvagrid.engine.trade.Growth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Gathers one netting set's derivatives over one block: in today's curves and exchange rates by {@link Term}, and in the log of
 * each step of volatility. The rest of the sweep tells it the weight on each price that the paths observe.
 *
 * <p>Scaling a step's volatility scales the noise of that step and no other. So a use of the state on a day counts in full for
 * the step that holds then, less what the state at the step's start explains; and that part is carried back to the earlier steps.
 */
final class Derivatives {
    /** The weights on a driver, and on its integral, at the start of one step. */
    private record Carried(PathWeights level, PathWeights integral) {}

    private final RecordedPaths paths;
    private final VolatilitySteps steps;
    private final Map<Term, double[]> byTerm = new LinkedHashMap<>();
    private final double[][] byStep;
    private final Map<Driver, NavigableMap<Integer, Carried>> carried = new LinkedHashMap<>();

    Derivatives(RecordedPaths paths, VolatilitySteps steps) {
        this.paths = paths;
        this.steps = steps;
        byStep = new double[steps.count()][];
        Arrays.setAll(byStep, step -> PathWeights.noSums());
    }

    RecordedPaths paths() {
        return paths;
    }

    /** Takes the sums of the weights on a term's logarithm. */
    void onTerm(Term term, double scale, double[] sums) {
        PathWeights.addSums(scale, sums, byTerm.computeIfAbsent(term, key -> PathWeights.noSums()));
    }

    /** For the log of a bond that has this slope on a factor. */
    void onFactor(Driver.Rate factor, int day, double slope, PathWeights weights) {
        onNoise(factor, day, slope, weights);
        onConvexity(
                factor.currency(),
                steps.convexity(factor.currency(), day).factor()[factor.factor()],
                slope,
                weights.sums());
    }

    /** For the log of a bond whose durations in two factors have this product. */
    void onCurvature(int currency, int day, int first, int second, double product, double[] sums) {
        onConvexity(currency, steps.convexity(currency, day).curvature()[first][second], product, sums);
    }

    void onVariance(int currency, int day, Growth growth, double[] sums) {
        onConvexity(currency, steps.ofVariance(currency, day, growth), 1, sums);
    }

    /** For the log of a bank account. */
    void onBank(int currency, int day, double scale, PathWeights weights) {
        for (int f = 0; day > 0 && f < paths.model().rates(currency).factors(); f++) {
            Driver.Rate factor = new Driver.Rate(currency, f);
            VolatilitySteps.Steps own = steps.of(factor);
            int step = own.before(day);
            PathWeights.addSums(scale, weights.sums(paths.integral(factor, day)), byStep[own.first() + step]);
            if (step > 0) {
                Carried back = carried(factor, step);
                back.integral().add(scale, weights);
                back.level()
                        .add(
                                scale
                                        * paths.model()
                                                .rates(currency)
                                                .duration(f, day - own.starts().get(step)),
                                weights);
            }
        }
        onConvexity(currency, steps.convexity(currency, day).bank(), scale, weights.sums());
    }

    /** For the log of the martingale in an exchange rate. */
    void onExchangeRate(int currency, int day, PathWeights weights) {
        onNoise(new Driver.Fx(currency), day, 1, weights);
        onConvexity(currency, steps.convexity(currency, day).exchangeRate(), 1, weights.sums());
    }

    /** Ends the gathering. Returns, for each bump, the sums of the changes in the figures. */
    double[][] changes(List<MarketShift> shifts, List<double[]> volatilityChanges) {
        carried.forEach(this::carryBack);
        Term[] terms = byTerm.keySet().toArray(Term[]::new);
        double[][] sums = byTerm.values().toArray(double[][]::new);
        double[] relative = new double[terms.length];
        double[][] moved = new double[terms.length][];
        double[][] changes = new double[shifts.size()][];
        for (int bump = 0; bump < changes.length; bump++) {
            int count = 0;
            for (int i = 0; i < terms.length; i++) {
                relative[count] = shifts.get(bump).change(terms[i]);
                moved[count] = sums[i];
                count += relative[count] == 0 ? 0 : 1;
            }
            changes[bump] = PathWeights.noSums();
            paths.workspace().kernels().addCombination(relative, moved, count, PathWeights.SUMS, changes[bump]);
            paths.workspace()
                    .kernels()
                    .addCombination(
                            volatilityChanges.get(bump), byStep, byStep.length, PathWeights.SUMS, changes[bump]);
        }
        return changes;
    }

    private void onNoise(Driver driver, int day, double scale, PathWeights weights) {
        if (day > 0) {
            VolatilitySteps.Steps own = steps.of(driver);
            int step = own.before(day);
            PathWeights.addSums(scale, weights.sums(paths.noise(driver, day)), byStep[own.first() + step]);
            if (step > 0) {
                carried(driver, step)
                        .level()
                        .add(scale * decay(driver, day - own.starts().get(step)), weights);
            }
        }
    }

    private void onConvexity(int currency, double[] derivatives, double scale, double[] sums) {
        List<Integer> numbers = steps.numbersOf(currency);
        for (int i = 0; i < derivatives.length; i++) {
            if (derivatives[i] != 0) {
                PathWeights.addSums(scale * derivatives[i], sums, byStep[numbers.get(i)]);
            }
        }
    }

    private void carryBack(Driver driver, NavigableMap<Integer, Carried> byStart) {
        VolatilitySteps.Steps own = steps.of(driver);
        for (int step = byStart.lastKey(); step > 0; step--) {
            Carried here = carried(driver, step);
            int day = own.starts().get(step);
            double[] explained = here.level().sums(paths.noise(driver, day));
            if (driver instanceof Driver.Rate factor) {
                PathWeights.addSums(1, here.integral().sums(paths.integral(factor, day)), explained);
            }
            PathWeights.addSums(-1, explained, byStep[own.first() + step]);
            PathWeights.addSums(1, explained, byStep[own.first() + step - 1]);
            if (step > 1) {
                int length = day - own.starts().get(step - 1);
                Carried earlier = carried(driver, step - 1);
                earlier.level().add(decay(driver, length), here.level());
                earlier.level()
                        .add(
                                GaussianProcess.duration(own.factor().meanReversion(), Days.toYears(length)),
                                here.integral());
                earlier.integral().add(1, here.integral());
            }
            here.level().release();
            here.integral().release();
        }
    }

    private double decay(Driver driver, int days) {
        return driver instanceof Driver.Rate factor
                ? paths.model().rates(factor.currency()).decay(factor.factor(), days)
                : 1;
    }

    private Carried carried(Driver driver, int step) {
        return carried.computeIfAbsent(driver, key -> new TreeMap<>())
                .computeIfAbsent(
                        step,
                        key -> new Carried(new PathWeights(paths.workspace()), new PathWeights(paths.workspace())));
    }
}
