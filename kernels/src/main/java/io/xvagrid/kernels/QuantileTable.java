package io.xvagrid.kernels;

/**
 * The normal quantile as a quintic on each 64th of each halving of the smaller tail's probability, within 1e-12. The bits of
 * a probability give the piece, so there is no logarithm, division or mispredicted branch.
 */
final class QuantileTable {
    private static final int HALVINGS = 12;
    private static final int DROPPED_BITS = 52 - 6;
    private static final int TERMS = 6;
    private static final double SMALLEST = Math.scalb(0.5, -HALVINGS);
    private static final int FIRST_PIECE = (int) (Double.doubleToRawLongBits(SMALLEST) >>> DROPPED_BITS);

    /** By piece: the Taylor coefficients around its middle, lowest first. The last piece starts at 1/2. */
    private static final double[] TAYLOR = taylor((HALVINGS << (52 - DROPPED_BITS)) + 1);

    private QuantileTable() {}

    static double of(double p) {
        double tail = 0.5 - Math.abs(p - 0.5);
        if (!(tail >= SMALLEST)) {
            return ScalarFunctions.normalQuantile(p);
        }
        long piece = Double.doubleToRawLongBits(tail) >>> DROPPED_BITS;
        double u = tail - middle(piece);
        int i = TERMS * ((int) piece - FIRST_PIECE);
        double z = Math.fma(TAYLOR[i + 5], u, TAYLOR[i + 4]);
        z = Math.fma(Math.fma(z, u, TAYLOR[i + 3]), u, TAYLOR[i + 2]);
        z = Math.fma(Math.fma(z, u, TAYLOR[i + 1]), u, TAYLOR[i]);
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(z) ^ (Double.doubleToRawLongBits(0.5 - p) & Long.MIN_VALUE));
    }

    private static double middle(long piece) {
        return Double.longBitsToDouble((2 * piece + 1) << (DROPPED_BITS - 1));
    }

    /** With w = dz/dp = 1 / density(z), each further derivative follows from dw/dp = z w^2. */
    private static double[] taylor(int pieces) {
        double[] table = new double[TERMS * pieces];
        for (int piece = 0; piece < pieces; piece++) {
            double z = ScalarFunctions.normalQuantile(middle(FIRST_PIECE + piece));
            double w = Math.sqrt(2 * Math.PI) * ScalarFunctions.exp(z * z / 2);
            double square = z * z;
            double[] terms = {
                z,
                w,
                z * w * w / 2,
                (1 + 2 * square) * w * w * w / 6,
                z * (7 + 6 * square) * w * w * w * w / 24,
                (7 + square * (46 + 24 * square)) * w * w * w * w * w / 120
            };
            System.arraycopy(terms, 0, table, TERMS * piece, TERMS);
        }
        return table;
    }
}
