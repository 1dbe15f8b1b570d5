package io.xvagrid.engine.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/** Least squares within bounds, by Levenberg-Marquardt on the logits of the unknowns' places between them. */
public final class BestFit {
    private static final int MOST_STEPS = 150;
    private static final double BUMP = 1e-6;
    private static final double EDGE = 1e-9;
    /** Stands in for the error of a trial whose prices overflow. */
    private static final double HUGE_ERROR = 1e3;

    /** The range of one unknown. */
    public record Bounds(double least, double most) {
        /** Whether a value lies within a thousandth of the range from either end. */
        public boolean isAtEdge(double value) {
            return Math.min(value - least, most - value) < 1e-3 * (most - least);
        }

        double value(double logit) {
            return least + (most - least) / (1 + StrictMath.exp(-logit));
        }

        double logit(double value) {
            double share = Math.max(EDGE, Math.min((value - least) / (most - least), 1 - EDGE));
            return StrictMath.log(share / (1 - share));
        }
    }

    private final List<Bounds> bounds;
    private final UnaryOperator<double[]> errors;

    BestFit(List<Bounds> bounds, UnaryOperator<double[]> errors) {
        this.bounds = bounds;
        this.errors = errors;
    }

    /** The best of the local minima that the starting points lead to. */
    double[] from(List<double[]> starts) {
        return starts.stream()
                .map(this::descend)
                .min(Comparator.comparingDouble(point -> norm(errors.apply(point))))
                .orElseThrow();
    }

    static double norm(double[] errors) {
        return finite(errors).getNorm();
    }

    private double[] descend(double[] start) {
        double[] logits = new double[start.length];
        Arrays.setAll(logits, i -> bounds.get(i).logit(start[i]));
        RealVector origin = new ArrayRealVector(logits);
        // Moves are counted from the start, so that the first is small: a long one would stick to a bound.
        RealVector move = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1e-3)
                .optimize(new LeastSquaresBuilder()
                        .start(new double[start.length])
                        .target(new double[errors.apply(start).length])
                        .model(trial -> errorsAndSlopes(origin.add(trial)))
                        .checker((step, previous, current) -> step >= MOST_STEPS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        return values(origin.add(move));
    }

    private Pair<RealVector, RealMatrix> errorsAndSlopes(RealVector logits) {
        RealVector here = finite(errors.apply(values(logits)));
        RealMatrix slopes = MatrixUtils.createRealMatrix(here.getDimension(), bounds.size());
        for (int i = 0; i < bounds.size(); i++) {
            RealVector bumped = logits.copy();
            bumped.addToEntry(i, BUMP);
            slopes.setColumnVector(
                    i, finite(errors.apply(values(bumped))).subtract(here).mapDivide(BUMP));
        }
        return Pair.create(here, slopes);
    }

    private double[] values(RealVector logits) {
        double[] values = new double[bounds.size()];
        Arrays.setAll(values, i -> bounds.get(i).value(logits.getEntry(i)));
        return values;
    }

    private static RealVector finite(double[] errors) {
        return new ArrayRealVector(errors).mapToSelf(error -> Math.abs(error) < HUGE_ERROR ? error : HUGE_ERROR);
    }
}
