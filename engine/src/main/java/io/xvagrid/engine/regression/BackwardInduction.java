package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.List;

/** Trains the value of holding on, from the last date to the first. It knows no model and no product. */
public final class BackwardInduction {
    private BackwardInduction() {}

    /**
     * Returns a fit for every date but the last, after which nothing is left.
     *
     * @param exercisable true if payoffs are chances to exercise once, false if they are all received
     */
    public static List<Fit> train(
            Workspace workspace, ConditionalExpectation estimator, List<TrainingDate> dates, boolean exercisable) {
        Fit[] fits = new Fit[dates.size() - 1];
        double[] values = workspace.filled(0);
        double[] advantage = workspace.filled(0);
        for (int i = fits.length; i >= 0; i--) {
            TrainingDate date = dates.get(i);
            if (i < fits.length) {
                fits[i] = estimator.stepBack(workspace, date, dates.get(i + 1), values);
            }
            double[] payoff = date.payoff();
            if (payoff != null && exercisable) {
                if (i < fits.length) {
                    fits[i].expectation(workspace, date.regressors(), advantage);
                }
                exerciseAdvantage(workspace, payoff, advantage);
                workspace.select(advantage, payoff, values, values);
            } else if (payoff != null) {
                workspace.add(1, payoff, values);
            }
        }
        workspace.give(values, advantage);
        return List.of(fits);
    }

    /** Replaces the value of holding on by a number that is positive where the holder exercises. */
    public static void exerciseAdvantage(Workspace workspace, double[] payoff, double[] holding) {
        workspace.positivePart(1, holding, 0, holding);
        workspace.addScaled(-1, holding, payoff, holding);
    }
}
