package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.Objects;

/**
 * The stochastic grid bundling method (Jain and Oosterlee): within each of this date's bundles it regresses the next
 * value on the next regressors, and takes that polynomial's conditional mean in closed form.
 */
public record Sgbm(int degree, int bundles) implements ConditionalExpectation {
    @Override
    public Fit stepBack(Workspace workspace, TrainingDate date, TrainingDate next, double[] values) {
        TrainingDate.Step step = Objects.requireNonNull(date.step());
        TrainingDate.NormalStep law = Objects.requireNonNull(step.law(), "SGBM needs the law of the next regressors");
        HedgedRegression now = new HedgedRegression(workspace, date, degree, bundles);
        double[] discounted = workspace.take();
        workspace.multiply(values, step.discount(), discounted);
        // This gives the hedge ratios, and the bundles' centres; its expectation is replaced below.
        double[][][] coefficients = now.solve(BasisFamily.LOCAL, step.gains(), discounted);

        Standardiser later = Standardiser.of(workspace, next);
        double[][] laterVariables = later.apply(workspace, next.regressors());
        Monomials monomials = Monomials.of(laterVariables.length, degree);
        NormalMoments moments = NormalMoments.of(workspace, date.regressors(), now, later, law, degree);
        double[][] powers = workspace.take(monomials.size());
        for (int bundle = 0; bundle < now.bundles().count(); bundle++) {
            double[] laterCentre = new double[laterVariables.length];
            HedgedRegression.gatherPowers(
                    workspace.kernels(), now.bundles(), bundle, laterVariables, monomials, laterCentre, powers);
            now.bundles().gather(bundle, values, discounted);
            double[] polynomial = LeastSquares.solve(
                            workspace.kernels(),
                            powers,
                            discounted,
                            now.bundles().size(bundle))
                    .coefficients();
            coefficients[0][bundle] = moments.expectation(polynomial, laterCentre, now.centre(bundle));
        }
        workspace.give(powers);
        workspace.give(laterVariables);
        workspace.give(discounted);
        Fit fit = new DiscountedFit(now.finish(coefficients), law.logBond());
        fit.expectation(workspace, date.regressors(), values);
        return fit;
    }
}
