package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.Objects;

/**
 * Least-squares Monte Carlo (Longstaff and Schwartz): regresses each path's realised value, and carries that value back,
 * so that a fit's error reaches earlier dates only through exercise decisions.
 *
 * @param bundles 1 for a global basis
 */
public record Lsm(BasisFamily family, int degree, int bundles) implements ConditionalExpectation {
    @Override
    public Fit stepBack(Workspace workspace, TrainingDate date, TrainingDate next, double[] values) {
        TrainingDate.Step step = Objects.requireNonNull(date.step());
        workspace.multiply(values, step.discount(), values);
        HedgedRegression regression = new HedgedRegression(workspace, date, degree, bundles);
        return regression.finish(regression.solve(family, step.gains(), values));
    }
}
