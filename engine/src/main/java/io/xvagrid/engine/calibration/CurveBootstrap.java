package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.InterpolatedCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** Finds the curve, with a point on each instrument's last day, on which every instrument has its quoted par rate. */
public final class CurveBootstrap {
    private static final double LEAST_FORWARD = -1;
    private static final double MOST_FORWARD = 2;
    private static final double TOLERANCE = 1e-13;
    private static final double BUMP = 1e-7;
    private static final int MOST_NEWTON_STEPS = 30;

    private final List<ParSwap> instruments;
    private final double[] quotes;
    private final @Nullable Curve discount;
    private final int[] days;

    /**
     * @param instruments with rising last days
     * @param discount absent when the curve discounts its own instruments
     */
    public CurveBootstrap(List<ParSwap> instruments, double[] quotes, @Nullable Curve discount) {
        this.instruments = List.copyOf(instruments);
        this.quotes = quotes.clone();
        this.discount = discount;
        this.days = instruments.stream().mapToInt(ParSwap::lastDay).toArray();
    }

    public int[] days() {
        return days.clone();
    }

    /**
     * The discount factors on {@link #days()}.
     *
     * @throws CalibrationException for the first quote that cannot be fitted
     */
    public double[] solve(boolean cubic) {
        double[] logs = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            solvePoint(logs, i);
        }
        return Arrays.stream(cubic ? smooth(logs) : logs).map(StrictMath::exp).toArray();
    }

    /** An instrument's par rate on a candidate curve. */
    public double parRate(int instrument, Curve curve) {
        return instruments.get(instrument).parRate(curve, discount == null ? curve : discount);
    }

    /** With straight lines an instrument sees no later point, so its own follows from the last forward rate. */
    private void solvePoint(double[] logs, int point) {
        int[] known = Arrays.copyOf(days, point + 1);
        double before = point == 0 ? 0 : logs[point - 1];
        double years = Days.toYears(days[point] - (point == 0 ? 0 : days[point - 1]));
        DoubleUnaryOperator excess = forward -> {
            logs[point] = before - forward * years;
            return parRate(point, new InterpolatedCurve(known, logs, false)) - quotes[point];
        };
        logs[point] = before - years * Roots.of(excess, LEAST_FORWARD, MOST_FORWARD, point);
    }

    /** A spline ties every point to every other, so Newton's method moves them all at once. */
    private double[] smooth(double[] start) {
        RealVector logs = new ArrayRealVector(start);
        RealVector errors = errors(logs);
        for (int step = 0; step < MOST_NEWTON_STEPS && Double.isFinite(errors.getL1Norm()); step++) {
            if (errors.getLInfNorm() < TOLERANCE) {
                return logs.toArray();
            }
            RealMatrix jacobian = MatrixUtils.createRealMatrix(days.length, days.length);
            for (int point = 0; point < days.length; point++) {
                RealVector bumped = logs.copy();
                bumped.addToEntry(point, BUMP);
                jacobian.setColumnVector(point, errors(bumped).subtract(errors).mapDivide(BUMP));
            }
            DecompositionSolver solver = new LUDecomposition(jacobian).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            logs = logs.subtract(solver.solve(errors));
            errors = errors(logs);
        }
        RealVector first = errors(new ArrayRealVector(start));
        int worst = Math.max(first.map(Math::abs).getMaxIndex(), 0);
        throw new CalibrationException(worst, first.getEntry(worst) > 0);
    }

    private RealVector errors(RealVector logs) {
        Curve curve = new InterpolatedCurve(days, logs.toArray(), true);
        return new ArrayRealVector(
                IntStream.range(0, days.length)
                        .mapToDouble(i -> parRate(i, curve) - quotes[i])
                        .toArray(),
                false);
    }
}
