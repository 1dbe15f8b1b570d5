package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.Portfolio;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.ValuationSettings;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a block under one measure.
 *
 * @param pricing whether it gathers the discounted exposures
 * @param profile the place among the study's measures whose profiles it gathers, or {@link #NO_PROFILE}
 * @param ahead the same paths again, for the sign-only estimator
 * @param checkpoint called often; it may throw to stop the work
 */
record View(
        Study study,
        Timeline timeline,
        boolean pricing,
        int profile,
        @Nullable Timeline ahead,
        Tally tally,
        Runnable checkpoint) {
    static final int NO_PROFILE = -1;

    Workspace workspace() {
        return timeline.paths().workspace();
    }

    /** Whether this is the job's own measure. */
    boolean isMain() {
        return profile == 0;
    }

    boolean isNested() {
        return study.valuation().method() == ValuationSettings.Method.NESTED;
    }

    Valuer start(Portfolio portfolio, Portfolio.ExerciseListener listener) {
        return isNested()
                ? portfolio.startNested(timeline, listener, study.valuation().innerPaths(), checkpoint)
                : portfolio.start(timeline, listener);
    }

    /** Null unless this view uses the sign-only estimator. */
    @Nullable
    Valuer startForesight(Portfolio portfolio) {
        return ahead == null ? null : portfolio.startForesight(timeline, ahead);
    }

    /** In a vector taken from the workspace. */
    double[] valueOf(Valuer valuer) {
        double[] value = workspace().filled(0);
        valuer.addValue(value);
        return value;
    }

    void add(Series series, int owner, int item, int date, double[] values) {
        tally.addSums(series, owner, item, date, workspace().laneSums(values));
    }

    /** {@code out = sign amount} where {@code sign test > 0}, else 0. */
    void where(double sign, double[] test, double[] amount, double[] out) {
        Workspace workspace = workspace();
        double[] signedTest = workspace.take();
        double[] zero = workspace.filled(0);
        workspace.affine(sign, test, 0, signedTest);
        workspace.affine(sign, amount, 0, out);
        workspace.select(signedTest, out, zero, out);
        workspace.give(signedTest, zero);
    }
}
