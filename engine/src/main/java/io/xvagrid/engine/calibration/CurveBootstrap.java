package io.xvagrid.engine.calibration;

import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.InterpolatedCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finds the curves, each with a point on each of its instruments' last days, on which every instrument has its quote. Curves
 * are known by numbers. Several are solved together where they depend on each other.
 */
public final class CurveBootstrap {
    private static final double LEAST_FORWARD = -1;
    private static final double MOST_FORWARD = 2;
    private static final double TOLERANCE = 1e-13;
    private static final double BUMP = 1e-7;
    private static final int MOST_NEWTON_STEPS = 30;
    /** Rounds of solving curves one at a time, which bring them near enough for Newton's method. */
    private static final int SWEEPS = 3;
    /** A pivot under this is the noise of the bumps. A quote moves by about one over its years with its own point. */
    private static final double LEAST_PIVOT = 1e-6;

    /**
     * One quote.
     *
     * @param rises whether the quote rises with its own curve's forward rates
     * @param model the quote that some curves imply
     */
    public record Instrument(int lastDay, double quote, boolean rises, ToDoubleFunction<IntFunction<Curve>> model) {
        private double error(IntFunction<Curve> curves) {
            return model.applyAsDouble(curves) - quote;
        }
    }

    /** A curve to find, from instruments with rising last days. */
    public record Unknown(int number, List<Instrument> instruments, boolean cubic) {
        public int[] days() {
            return instruments.stream().mapToInt(Instrument::lastDay).toArray();
        }
    }

    /** Quotes that tie curves to each other and leave their level open. */
    public static final class UnsettledException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final List<Unknown> unknowns;
    private final Map<Integer, Curve> trial = new HashMap<>();
    private final IntFunction<Curve> curves;
    /** Where each curve's points start among those of all. */
    private final int[] offsets;

    /** Takes the other curves that the instruments read. Serves for one solve. */
    public CurveBootstrap(List<Unknown> unknowns, IntFunction<Curve> known) {
        this.unknowns = unknowns;
        curves = number -> Objects.requireNonNullElseGet(trial.get(number), () -> known.apply(number));
        offsets = new int[unknowns.size() + 1];
        for (int c = 0; c < unknowns.size(); c++) {
            offsets[c + 1] = offsets[c] + unknowns.get(c).instruments().size();
            trial.put(unknowns.get(c).number(), InterpolatedCurve.flat(0.02));
        }
    }

    /**
     * Each curve's discount factors on its days.
     *
     * @throws CalibrationException for a quote that cannot be fitted, counted through all the curves
     * @throws UnsettledException if the quotes do not settle the curves
     */
    public List<double[]> solve() {
        double[] logs = new double[offsets[unknowns.size()]];
        boolean alone = unknowns.size() == 1;
        for (int sweep = 0; sweep < (alone ? 1 : SWEEPS); sweep++) {
            for (int c = 0; c < unknowns.size(); c++) {
                solveAlone(c, logs);
            }
        }
        double[] solved = alone && !unknowns.get(0).cubic() ? logs : together(logs);
        return IntStream.range(0, unknowns.size())
                .mapToObj(c -> Arrays.stream(solved, offsets[c], offsets[c + 1])
                        .map(StrictMath::exp)
                        .toArray())
                .toList();
    }

    /** With straight lines an instrument sees no later point, so its own follows from the last forward rate. */
    private void solveAlone(int curve, double[] all) {
        Unknown unknown = unknowns.get(curve);
        int[] days = unknown.days();
        double[] logs = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            int point = i;
            Instrument instrument = unknown.instruments().get(point);
            int[] soFar = Arrays.copyOf(days, point + 1);
            double before = point == 0 ? 0 : logs[point - 1];
            double years = Days.toYears(days[point] - (point == 0 ? 0 : days[point - 1]));
            int direction = instrument.rises() ? 1 : -1;
            DoubleUnaryOperator excess = signedForward -> {
                logs[point] = before - direction * signedForward * years;
                trial.put(unknown.number(), new InterpolatedCurve(soFar, logs, false));
                return instrument.error(curves);
            };
            double root = Roots.of(
                    excess,
                    instrument.rises() ? LEAST_FORWARD : -MOST_FORWARD,
                    instrument.rises() ? MOST_FORWARD : -LEAST_FORWARD,
                    offsets[curve] + point);
            logs[point] = before - years * direction * root;
        }
        trial.put(unknown.number(), new InterpolatedCurve(days, logs, false));
        System.arraycopy(logs, 0, all, offsets[curve], logs.length);
    }

    /** A spline or another curve ties every point to every other, so Newton's method moves them all at once. */
    private double[] together(double[] start) {
        RealVector logs = new ArrayRealVector(start);
        RealVector errors = errors(logs);
        if (unknowns.size() > 1
                && !new LUDecomposition(jacobian(logs, errors), LEAST_PIVOT)
                        .getSolver()
                        .isNonSingular()) {
            throw new UnsettledException();
        }
        for (int step = 0; step < MOST_NEWTON_STEPS && Double.isFinite(errors.getL1Norm()); step++) {
            if (errors.getLInfNorm() < TOLERANCE) {
                return logs.toArray();
            }
            DecompositionSolver solver = new LUDecomposition(jacobian(logs, errors)).getSolver();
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

    private RealMatrix jacobian(RealVector logs, RealVector errors) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(logs.getDimension(), logs.getDimension());
        for (int point = 0; point < logs.getDimension(); point++) {
            RealVector bumped = logs.copy();
            bumped.addToEntry(point, BUMP);
            jacobian.setColumnVector(point, errors(bumped).subtract(errors).mapDivide(BUMP));
        }
        return jacobian;
    }

    /** Those of quotes above 1, as exchange rates may be, are relative. */
    private RealVector errors(RealVector logs) {
        for (int c = 0; c < unknowns.size(); c++) {
            Unknown unknown = unknowns.get(c);
            trial.put(
                    unknown.number(),
                    new InterpolatedCurve(
                            unknown.days(),
                            Arrays.copyOfRange(logs.toArray(), offsets[c], offsets[c + 1]),
                            unknown.cubic()));
        }
        return new ArrayRealVector(
                unknowns.stream()
                        .flatMap(unknown -> unknown.instruments().stream())
                        .mapToDouble(instrument -> instrument.error(curves) / Math.max(1, Math.abs(instrument.quote())))
                        .toArray(),
                false);
    }
}
