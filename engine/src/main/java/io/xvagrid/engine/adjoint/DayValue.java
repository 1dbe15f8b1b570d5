package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.kernels.Workspace;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A value in one currency on one day, built up from parts together with its derivatives in that day's state. Weighing the sum
 * once spares weighing each part for each figure.
 */
final class DayValue {
    private final int currency;
    private final int day;
    private final Workspace workspace;

    /** On the value in its own currency. */
    private final PathWeights weights;

    private final double[] value;

    /** The part that is proportional to the bank account. */
    private double @Nullable [] accruing;

    private final double[] @Nullable [] slopes;

    /** By pair of factors, the first no less than the second: the sum of each part times its product of durations. */
    private final double[] @Nullable [] curvatures;

    /** Takes the weights on the deflated value in the reporting currency. */
    DayValue(RecordedPaths paths, int currency, int day, PathWeights deflated) {
        this.currency = currency;
        this.day = day;
        workspace = paths.workspace();
        weights = deflated.times(paths.deflator(currency, day));
        value = workspace.filled(0);
        int factors = paths.model().rates(currency).factors();
        slopes = new double[factors][];
        curvatures = new double[factors * factors][];
    }

    PathWeights weights() {
        return weights;
    }

    /** Adds a part that is proportional to {@code P(first) / P(second)}, given the durations of those bonds. */
    void add(double scale, double[] part, double[] first, double[] second) {
        workspace.add(scale, part, value);
        for (int f = 0; f < slopes.length; f++) {
            add(scale * (second[f] - first[f]), part, slopes, f);
            for (int g = 0; g <= f; g++) {
                add(scale * (first[f] * first[g] - second[f] * second[g]), part, curvatures, f * slopes.length + g);
            }
        }
    }

    /** Notes that a part which has been added grows with the bank account too. */
    void addAccruing(double scale, double[] part) {
        if (accruing == null) {
            accruing = workspace.filled(0);
        }
        workspace.add(scale, part, accruing);
    }

    /** Adds a part of no known form. */
    void addOpaque(double scale, double[] part) {
        workspace.add(scale, part, value);
    }

    void addSlope(double scale, double[] slope, int factor) {
        add(scale, slope, slopes, factor);
    }

    /** Passes the weights on to the day's state, and returns the vectors to the workspace. */
    void finish(Derivatives out) {
        if (currency > 0) {
            use(value, product -> out.onExchangeRate(currency, day, product));
        }
        // The deflator holds one over the currency's bank account.
        if (accruing != null) {
            workspace.add(-1, accruing, value);
            workspace.give(accruing);
        }
        use(value, product -> out.onBank(currency, day, -1, product));
        for (int f = 0; f < slopes.length; f++) {
            Driver.Rate factor = new Driver.Rate(currency, f);
            double[] slope = slopes[f];
            if (slope != null) {
                use(slope, product -> out.onFactor(factor, day, 1, product));
                workspace.give(slope);
            }
            for (int g = 0; g <= f; g++) {
                double[] curvature = curvatures[f * slopes.length + g];
                if (curvature != null) {
                    out.onCurvature(currency, day, f, g, f == g ? 1 : 2, weights.sums(curvature));
                    workspace.give(curvature);
                }
            }
        }
        workspace.give(value);
        weights.release();
    }

    private void use(double[] vector, Consumer<PathWeights> user) {
        PathWeights product = weights.times(vector);
        user.accept(product);
        product.release();
    }

    private void add(double scale, double[] part, double[] @Nullable [] sums, int place) {
        if (scale != 0) {
            if (sums[place] == null) {
                sums[place] = workspace.filled(0);
            }
            workspace.add(scale, part, sums[place]);
        }
    }
}
