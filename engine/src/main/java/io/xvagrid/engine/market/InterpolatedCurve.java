package io.xvagrid.engine.market;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** A curve through given points. Beyond the last one, the instantaneous forward rate stays as it ends. */
public final class InterpolatedCurve implements Curve {
    private final int[] days;
    private final PolynomialFunction[] pieces;

    /**
     * @param pointDays at least one, rising, after day 0
     * @param logDiscounts the logarithm of the discount factor on each of them
     * @param cubic whether the logarithm follows a natural cubic spline, instead of straight lines
     */
    public InterpolatedCurve(int[] pointDays, double[] logDiscounts, boolean cubic) {
        int last = pointDays.length;
        days = new int[last + 1];
        double[] logs = new double[last + 1];
        System.arraycopy(pointDays, 0, days, 1, last);
        System.arraycopy(logDiscounts, 0, logs, 1, last);
        pieces = Arrays.copyOf(cubic && last > 1 ? spline(days, logs) : lines(days, logs), last + 1);
        double finalSlope = pieces[last - 1].polynomialDerivative().value(days[last] - days[last - 1]);
        pieces[last] = new PolynomialFunction(new double[] {logs[last], finalSlope});
    }

    /** The curve of a constant, continuously compounded rate. */
    public static InterpolatedCurve flat(double rate) {
        return new InterpolatedCurve(new int[] {Days.PER_YEAR}, new double[] {-rate}, false);
    }

    /** The curve through discount factors. */
    public static InterpolatedCurve ofDiscounts(int[] pointDays, double[] discounts, boolean cubic) {
        return new InterpolatedCurve(
                pointDays, Arrays.stream(discounts).map(StrictMath::log).toArray(), cubic);
    }

    @Override
    public double logDiscount(int day) {
        int found = Arrays.binarySearch(days, day);
        int piece = found >= 0 ? found : Math.max(-found - 2, 0);
        return pieces[piece].value(day - days[piece]);
    }

    @Override
    public boolean isSameAs(Curve other) {
        return other instanceof InterpolatedCurve curve
                && Arrays.equals(days, curve.days)
                && Arrays.equals(pieces, curve.pieces);
    }

    private static PolynomialFunction[] lines(int[] days, double[] logs) {
        PolynomialFunction[] lines = new PolynomialFunction[days.length - 1];
        Arrays.setAll(
                lines,
                i -> new PolynomialFunction(new double[] {logs[i], (logs[i + 1] - logs[i]) / (days[i + 1] - days[i])}));
        return lines;
    }

    private static PolynomialFunction[] spline(int[] days, double[] logs) {
        return new SplineInterpolator()
                .interpolate(Arrays.stream(days).asDoubleStream().toArray(), logs)
                .getPolynomials();
    }
}
