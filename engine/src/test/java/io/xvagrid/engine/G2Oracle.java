package io.xvagrid.engine;

import java.util.stream.IntStream;

/**
 * A Bermudan payer under G2++ on a flat curve, by quadrature on a grid of both factors. It shares no code with the engine.
 * Under the LGM numeraire the factors z have no drift, and a deflated bond is {@code P(0, T) exp(-H z - H' C H / 2)}.
 */
record G2Oracle(double rate, double a, double sigma, double b, double eta, double rho) {
    private static final int POINTS = 161;
    private static final double REACH = 6;

    /** The values of u = z1 and v = z2 - slope z1 on one date. The step to that date moves the two independently. */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    private record Grid(double[] u, double[] v, double slope, double stepU, double stepV) {}

    /** Exercisable at each half year from the first on, into the periods up to the given one. */
    double price(double strike, int first, int periods) {
        Grid later = null;
        double[][] values = null;
        for (int k = periods - 1; k >= first; k--) {
            Grid grid = grid(k == first ? 0 : k - 1, k);
            double[][] now = new double[POINTS][POINTS];
            for (int i = 0; i < POINTS; i++) {
                double u = grid.u()[i];
                double[] row = later == null ? null : overU(later, values, u);
                for (int j = 0; j < POINTS; j++) {
                    double z2 = grid.v()[j] + grid.slope() * u;
                    double holding = row == null ? 0 : mean(row, later.v(), z2 - later.slope() * u, later.stepV());
                    now[i][j] = Math.max(holding, swap(strike, k, periods, u, z2));
                }
            }
            later = grid;
            values = now;
        }
        return Jobs.NOTIONAL * mean(overU(later, values, 0), later.v(), 0, later.stepV());
    }

    private Grid grid(int from, int to) {
        double[] whole = covariance(to);
        double[] before = covariance(from);
        double uu = whole[0] - before[0];
        double slope = (whole[1] - before[1]) / uu;
        return new Grid(
                points(Math.sqrt(whole[0])),
                points(Math.sqrt(whole[2] - 2 * slope * whole[1] + slope * slope * whole[0])),
                slope,
                Math.sqrt(uu),
                Math.sqrt(whole[2] - before[2] - slope * slope * uu));
    }

    private static double[] points(double deviation) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> REACH * deviation * (2.0 * i / (POINTS - 1) - 1))
                .toArray();
    }

    private static double[] overU(Grid grid, double[][] values, double u) {
        double[] weights = weights(grid.u(), u, grid.stepU());
        double[] row = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            for (int j = 0; j < POINTS; j++) {
                row[j] += weights[i] * values[i][j];
            }
        }
        return row;
    }

    private static double mean(double[] values, double[] points, double centre, double deviation) {
        double[] weights = weights(points, centre, deviation);
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    private static double[] weights(double[] points, double centre, double deviation) {
        double[] weights = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            double z = (points[i] - centre) / deviation;
            weights[i] = Math.abs(z) > 7
                    ? 0
                    : Math.exp(-z * z / 2) * (points[1] - points[0]) / deviation / Math.sqrt(2 * Math.PI);
        }
        return weights;
    }

    private double swap(double strike, int k, int periods, double z1, double z2) {
        double[] c = covariance(k);
        double value = bond(k, c, z1, z2) - bond(periods, c, z1, z2);
        for (int j = k + 1; j <= periods; j++) {
            value -= strike * (HullWhiteOracle.time(j) - HullWhiteOracle.time(j - 1)) * bond(j, c, z1, z2);
        }
        return value;
    }

    private double bond(int maturity, double[] c, double z1, double z2) {
        double t = HullWhiteOracle.time(maturity);
        double h1 = (1 - Math.exp(-a * t)) / a;
        double h2 = (1 - Math.exp(-b * t)) / b;
        return Math.exp(-rate * t - h1 * z1 - h2 * z2 - (h1 * h1 * c[0] + 2 * h1 * h2 * c[1] + h2 * h2 * c[2]) / 2);
    }

    /** Of z1 with itself, with z2, and of z2 with itself. */
    private double[] covariance(int halfYears) {
        double t = HullWhiteOracle.time(halfYears);
        return new double[] {
            sigma * sigma * Math.expm1(2 * a * t) / (2 * a),
            rho * sigma * eta * Math.expm1((a + b) * t) / (a + b),
            eta * eta * Math.expm1(2 * b * t) / (2 * b)
        };
    }
}
