package io.xvagrid.engine.exposure;

import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.CurrencySum;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.kernels.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a block of paths under one measure, with what every netting set's sweep needs of it.
 *
 * @param ahead the same paths again, run to their end first; only the sign-only estimator has them
 * @param block the number of the block
 * @param checkpoint called often; it may throw to stop the work
 */
record MeasurePass(
        ExposureSpec spec,
        Timeline timeline,
        PassPurpose purpose,
        @Nullable Timeline ahead,
        Tally tally,
        int block,
        Runnable checkpoint) {

    Workspace workspace() {
        return timeline.paths().workspace();
    }

    /** Whether this is the job's own measure. */
    boolean isMain() {
        return purpose.profile() == 0;
    }

    boolean isNested() {
        return spec.valuation().method() == ValuationSettings.Method.NESTED;
    }

    CurrencySum start(Portfolio portfolio, Portfolio.ExerciseListener listener) {
        return portfolio.start(timeline, listener, method());
    }

    /** Null unless this pass uses the sign-only estimator. */
    @Nullable
    Valuer startForesight(Portfolio portfolio) {
        return ahead == null ? null : portfolio.startForesight(timeline, ahead, method());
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

    /** Tallies an amount's mean in the job's own pass, and its discounted mean in that of prices. */
    void addBoth(Series plain, Series discounted, int owner, int date, double[] amounts, double[] deflator) {
        if (isMain()) {
            add(plain, owner, 0, date, amounts);
        }
        if (purpose.discounted()) {
            addProduct(discounted, owner, 0, date, amounts, deflator);
        }
    }

    void addProduct(Series series, int owner, int item, int date, double[] values, double[] weights) {
        double[] product = workspace().take();
        workspace().multiply(values, weights, product);
        add(series, owner, item, date, product);
        workspace().give(product);
    }

    /** The day's price of a currency over today's, in a vector taken from the workspace; null for the reporting one. */
    double @Nullable [] priceGrowth(int currency) {
        if (currency == 0) {
            return null;
        }
        double[] growth = workspace().filled(1 / spec.simulator().spot(currency));
        timeline.market(currency).convert(growth);
        return growth;
    }

    /** Gives a vector back to the workspace, if there is one. */
    void release(double @Nullable [] vector) {
        if (vector != null) {
            workspace().give(vector);
        }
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

    private Portfolio.Method method() {
        return new Portfolio.Method(
                purpose.number(), isNested() ? spec.valuation().innerPaths() : 0, checkpoint);
    }
}
