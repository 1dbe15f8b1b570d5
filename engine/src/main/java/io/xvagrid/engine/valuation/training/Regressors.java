package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a claim is regressed on, and hedged with, on a day before its last event. */
final class Regressors {
    private static final int ANNUITY_POINTS = 6;
    private static final double RATE_SCALE = 0.2;

    private final Bonds bonds;
    private final int start;
    private final int end;

    Regressors(Claim claim, Bonds bonds) {
        this.bonds = bonds;
        int next = IntStream.of(claim.eventDays())
                .filter(day -> day > bonds.day())
                .findFirst()
                .orElse(bonds.day());
        end = Math.max(claim.lastDay(), bonds.day());
        start = next < end ? next : bonds.day();
    }

    /** The values that any claim is regressed on, in vectors taken from the workspace. */
    static double[][] valuesOf(Claim claim, SimulatedMarket market) {
        return claim.currencies().isEmpty()
                ? new Regressors(claim, market.bonds()).values()
                : CrossCurrencyState.regressors(claim, market);
    }

    /**
     * In vectors taken from the workspace: the factors of a Gaussian model; else the swap rate from the next event to the
     * claim's end, the curve's level and its slope.
     */
    double[][] values() {
        Workspace workspace = bonds.workspace();
        if (bonds instanceof GaussianBonds gaussian) {
            return Arrays.stream(gaussian.factors()).map(workspace::copyOf).toArray(double[][]::new);
        }
        double[] annuity = workspace.filled(0);
        for (int point = 1; point <= ANNUITY_POINTS; point++) {
            int day = start + (end - start) * point / ANNUITY_POINTS;
            bonds.addBond(years(start, end) / ANNUITY_POINTS, day, day, day, annuity);
        }
        double[] swapRate = workspace.filled(0);
        bonds.addBond(1, start, start, start, swapRate);
        bonds.addBond(-1, end, end, end, swapRate);
        workspace.divide(swapRate, annuity, swapRate);
        int middle = (start + end) / 2;
        double[] slope = yieldOver(middle, end);
        double[] near = yieldOver(start, middle);
        workspace.add(-1, near, slope);
        workspace.give(annuity, near);
        double[][] rates = {swapRate, yieldOver(bonds.day(), end), slope};
        Stream.of(rates).forEach(this::squash);
        return rates;
    }

    /** The combination of the values that is nearest to the rate of what is left of the claim. */
    double[] lead() {
        return bonds instanceof GaussianBonds gaussian
                ? gaussian.curve().slopes(start, end, bonds.day())
                : new double[] {1, 0, 0};
    }

    /**
     * A Gaussian model's factors are its whole state, and the little by which they differ may be all that moves the curve's
     * slope. Rates that are derived from a larger state and nearly coincide add only wild extrapolation.
     */
    double leastNewVariance() {
        return bonds instanceof GaussianBonds ? 1e-9 : 1e-3;
    }

    /** The maturities of bonds to hedge with up to the next day. */
    int[] hedgeMaturities(int factors, int nextDay) {
        int first = Math.max(start, nextDay);
        return factors == 1 ? new int[] {end} : new int[] {end, first + (end - first) / 8};
    }

    /** {@code r / (1 + |r| / scale)}: values level off as rates explode, and a few such paths must not rule a fit. */
    private void squash(double[] rate) {
        Workspace workspace = bonds.workspace();
        double[] divisor = workspace.take();
        workspace.positivePart(2 / RATE_SCALE, rate, 0, divisor);
        workspace.affine(1, divisor, 1, divisor);
        workspace.add(-1 / RATE_SCALE, rate, divisor);
        workspace.divide(rate, divisor, rate);
        workspace.give(divisor);
    }

    private double[] yieldOver(int from, int to) {
        double[] rate = bonds.workspace().take();
        bonds.growth(from, to, rate);
        bonds.workspace().log(rate, rate);
        bonds.workspace().affine(1 / years(from, to), rate, 0, rate);
        return rate;
    }

    private static double years(int from, int to) {
        return Days.toYears(Math.max(1, to - from));
    }
}
