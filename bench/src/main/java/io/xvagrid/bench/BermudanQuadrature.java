package io.xvagrid.bench;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * W2's true price and CVA, which share no code with either engine.
 *
 * <p>It works in the LGM form of Hull-White, where the state z is a driftless Gaussian of variance zeta(t), and a bond
 * over the numeraire is {@code P(0, T) exp(-H(T) z - H(T)^2 zeta / 2)}. Values go backward on an even grid of z, and
 * the probabilities of having exercised or not go forward on it.
 */
final class BermudanQuadrature {
    private static final int NODES = 2001;
    private static final int CENTRE = NODES / 2;
    private static final double A = FlatMarket.MEAN_REVERSION;

    private final int[] grid = Bermudan.grid();
    private final double spacing = 7 * Math.sqrt(zeta(grid[Bermudan.QUARTERS])) / CENTRE;

    Bermudan.Values solve() {
        double[][] held = new double[Bermudan.QUARTERS][NODES];
        for (int quarter = Bermudan.QUARTERS - 2; quarter >= 0; quarter--) {
            double[] next = held[quarter + 1].clone();
            if (Bermudan.isExercise(quarter + 1)) {
                double[] swap = swapOnReset(quarter + 1);
                Arrays.setAll(next, i -> Math.max(next[i], swap[i]));
            }
            held[quarter] = diffuse(next, quarter + 1);
        }
        return new Bermudan.Values(held[0][CENTRE], cva(held));
    }

    private double cva(double[][] held) {
        double[] waiting = new double[NODES];
        double[] exercised = new double[NODES];
        waiting[CENTRE] = 1;
        double cva = 0;
        for (int quarter = 1; quarter < Bermudan.QUARTERS; quarter++) {
            boolean reset = quarter % 2 == 0;
            double exposure = reset ? 0 : exposureBetweenResets(quarter, exercised);
            waiting = diffuse(waiting, quarter);
            exercised = diffuse(exercised, quarter);
            double[] swap = swapOnReset(quarter);
            if (Bermudan.isExercise(quarter)) {
                exercise(swap, held[quarter], waiting, exercised);
            }
            for (int i = 0; i < NODES; i++) {
                exposure += waiting[i] * held[quarter][i] + (reset ? exercised[i] * Math.max(swap[i], 0) : 0);
            }
            cva += FlatMarket.expectedLoss(grid, quarter) * exposure;
        }
        return cva;
    }

    /** The node at the boundary is shared out, which keeps the error of second order in the spacing. */
    private static void exercise(double[] swap, double[] held, double[] waiting, double[] exercised) {
        for (int i = 1; i < NODES - 1; i++) {
            double slope = Math.abs(swap[i + 1] - held[i + 1] - swap[i - 1] + held[i - 1]) / 2;
            double moved = waiting[i] * Math.min(1, Math.max(0, 0.5 + (swap[i] - held[i]) / slope));
            waiting[i] -= moved;
            exercised[i] += moved;
        }
    }

    /** The running coupon was fixed a quarter ago, so this integrates over the state then and now. */
    private double exposureBetweenResets(int quarter, double[] exercisedAtReset) {
        double[] rest = finalNotionalAndFixedLeg(quarter);
        double[] payment = bond(quarter, grid[quarter + 1]);
        double[] cashAtReset = bond(quarter - 1, grid[quarter - 1]);
        double[] paymentAtReset = bond(quarter - 1, grid[quarter + 1]);
        double[] weights = transition(quarter);
        double exposure = 0;
        for (int from = 0; from < NODES; from++) {
            double growth = cashAtReset[from] / paymentAtReset[from];
            for (int to = 0; to < NODES; to++) {
                exposure += exercisedAtReset[from]
                        * weights[Math.abs(to - from)]
                        * Math.max(growth * payment[to] - rest[to], 0);
            }
        }
        return exposure;
    }

    private double[] swapOnReset(int quarter) {
        double[] value = bond(quarter, grid[quarter]);
        double[] rest = finalNotionalAndFixedLeg(quarter);
        Arrays.setAll(value, i -> value[i] - rest[i]);
        return value;
    }

    private double[] finalNotionalAndFixedLeg(int quarter) {
        double[] value = bond(quarter, grid[Bermudan.QUARTERS]);
        for (int year = 1; year <= Bermudan.SWAP.years(); year++) {
            int payment = Bermudan.SWAP.day(2 * year);
            if (payment > grid[quarter]) {
                double coupon = Bermudan.SWAP.fixedCoupon(year);
                double[] bond = bond(quarter, payment);
                Arrays.setAll(value, i -> value[i] + coupon * bond[i]);
            }
        }
        return value;
    }

    private double[] bond(int quarter, int maturity) {
        double h = -Math.expm1(-A * FlatMarket.years(maturity)) / A;
        double level = FlatMarket.discount(maturity) * Math.exp(-h * h * zeta(grid[quarter]) / 2);
        return IntStream.range(0, NODES)
                .mapToDouble(i -> level * Math.exp(-h * (i - CENTRE) * spacing))
                .toArray();
    }

    /** The step that ends on a quarter. It is symmetric, so it serves values and probabilities alike. */
    private double[] diffuse(double[] function, int quarter) {
        double[] weights = transition(quarter);
        double[] result = new double[NODES];
        for (int to = 0; to < NODES; to++) {
            for (int from = 0; from < NODES; from++) {
                result[to] += weights[Math.abs(to - from)] * function[from];
            }
        }
        return result;
    }

    /** By the distance in nodes. The far tail is cut off before it reaches the slow subnormal numbers. */
    private double[] transition(int quarter) {
        double step = spacing / Math.sqrt(zeta(grid[quarter]) - zeta(grid[quarter - 1]));
        return IntStream.range(0, NODES)
                .mapToDouble(i -> i * step)
                .map(x -> x > 10 ? 0 : step * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI))
                .toArray();
    }

    private static double zeta(int day) {
        return FlatMarket.VOLATILITY * FlatMarket.VOLATILITY * Math.expm1(2 * A * FlatMarket.years(day)) / (2 * A);
    }
}
