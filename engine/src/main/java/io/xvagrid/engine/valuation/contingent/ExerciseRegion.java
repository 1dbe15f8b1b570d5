package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.model.Matrices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Where a European option is exercised: intervals of {@code normal . x} on its exercise day. With one factor that is
 * exact. With two, the boundary is taken as its tangent at the likeliest point; since the payoff is zero on the boundary,
 * the error in the price is of the order of the curvature squared.
 *
 * @param bounds the intervals' ends in pairs, which may be infinite
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record ExerciseRegion(double[] normal, double[] bounds) {
    /** The standard deviations within which a boundary is looked for. */
    static final double REACH = 20;

    private static final int SCAN_STEPS = 80;
    private static final int TANGENT_ROUNDS = 4;

    /** A smooth function of the factors. */
    public interface Payoff {
        double value(double[] x);

        double[] gradient(double[] x);
    }

    /** Takes the value of exercising, and the mean and covariance of the factors seen from today. */
    public static ExerciseRegion of(Payoff payoff, double[] mean, double[][] covariance) {
        double[] normal = mean.length == 1 ? new double[] {1} : payoff.gradient(mean);
        List<Double> roots = List.of();
        double[] direction = new double[mean.length];
        double deviation = 0;
        for (int round = 0; round < (mean.length == 1 ? 1 : TANGENT_ROUNDS); round++) {
            if (!roots.isEmpty()) {
                normal = payoff.gradient(
                        Matrices.plus(mean, Collections.min(roots, Comparator.comparingDouble(Math::abs)), direction));
            }
            double[] along = Matrices.times(covariance, normal);
            deviation = Math.sqrt(Math.max(0, Matrices.dot(normal, along)));
            direction = Matrices.plus(new double[mean.length], deviation > 0 ? 1 / deviation : 0, along);
            roots = roots(payoff, mean, direction);
        }
        List<Double> bounds = new ArrayList<>();
        if (payoff.value(Matrices.plus(mean, -REACH, direction)) > 0) {
            bounds.add(Double.NEGATIVE_INFINITY);
        }
        for (double root : roots) {
            bounds.add(Matrices.dot(normal, mean) + root * deviation);
        }
        if (bounds.size() % 2 == 1) {
            bounds.add(Double.POSITIVE_INFINITY);
        }
        return new ExerciseRegion(
                normal, bounds.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The sign changes along a line, in standard deviations from the mean. */
    private static List<Double> roots(Payoff payoff, double[] mean, double[] direction) {
        UnivariateFunction value = distance -> payoff.value(Matrices.plus(mean, distance, direction));
        List<Double> roots = new ArrayList<>();
        double left = -REACH;
        boolean positive = value.value(left) > 0;
        for (int step = 1; step <= SCAN_STEPS; step++) {
            double right = REACH * (2.0 * step / SCAN_STEPS - 1);
            if (value.value(right) > 0 != positive) {
                roots.add(new BrentSolver(1e-12).solve(200, value, left, right));
                positive = !positive;
            }
            left = right;
        }
        return roots;
    }
}
