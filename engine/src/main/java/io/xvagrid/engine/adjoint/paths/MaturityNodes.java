package io.xvagrid.engine.adjoint.paths;

import java.util.stream.IntStream;

/**
 * A few terms to maturity. A bond over its forward price is so smooth in the maturity that a cubic through the four nearest of
 * these gives it, and so a whole book's derivatives come from a dozen sums over the paths.
 */
public final class MaturityNodes {
    public static final int USED = 4;

    private static final int[] DAYS = {
        0, 61, 182, 365, 730, 1460, 2555, 3650, 5475, 7300, 10_950, 14_600, 20_075, 27_375, 36_500, 47_450, 65_000
    };

    /** By the first node used, then by node: one over the denominator of its Lagrange polynomial. */
    private static final double[][] SCALES = IntStream.rangeClosed(0, DAYS.length - USED)
            .mapToObj(first -> IntStream.range(first, first + USED)
                    .mapToDouble(node -> 1
                            / IntStream.range(first, first + USED)
                                    .filter(other -> other != node)
                                    .mapToDouble(other -> DAYS[node] - DAYS[other])
                                    .reduce(1, (a, b) -> a * b))
                    .toArray())
            .toArray(double[][]::new);

    private MaturityNodes() {}

    public static int days(int node) {
        return DAYS[node];
    }

    /** The first of the nodes that give a term to maturity. */
    public static int first(int days) {
        int first = 0;
        while (first + USED < DAYS.length && DAYS[first + 2] < days) {
            first++;
        }
        return first;
    }

    public static void weights(int days, int first, double[] out) {
        double a = days - DAYS[first];
        double b = days - DAYS[first + 1];
        double c = days - DAYS[first + 2];
        double d = days - DAYS[first + 3];
        out[0] = b * c * d * SCALES[first][0];
        out[1] = a * c * d * SCALES[first][1];
        out[2] = a * b * d * SCALES[first][2];
        out[3] = a * b * c * SCALES[first][3];
    }
}
