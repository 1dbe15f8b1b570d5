package io.xvagrid.kernels;

/** The elementary functions one number at a time, with the very bits that the kernels give. */
public final class ScalarFunctions {
    private ScalarFunctions() {}

    /** Scrambles 64 bits, one to one. */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * Coefficients.MIX_FIRST;
        z = (z ^ (z >>> 27)) * Coefficients.MIX_SECOND;
        return z ^ (z >>> 31);
    }

    /** A key derived from another and a number. */
    public static long subKey(long key, long number) {
        return mix(mix(key + Coefficients.GOLDEN_GAMMA) + number * Coefficients.GOLDEN_GAMMA);
    }

    /** The high 52 bits as a number strictly between 0 and 1. */
    static double toUniform(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | Coefficients.ONE_BITS) - Coefficients.JUST_BELOW_ONE;
    }

    /** See {@link Kernels#scrambledUniforms}. */
    static double scrambled(int point, int addend, int multiplier) {
        int bits = ((point ^ (point * Coefficients.SCRAMBLE_FIRST)) + addend) * multiplier;
        bits ^= bits * Coefficients.SCRAMBLE_SECOND;
        bits ^= bits * Coefficients.SCRAMBLE_THIRD;
        return Double.longBitsToDouble(Integer.toUnsignedLong(Integer.reverse(bits)) << 20 | Coefficients.MIDDLE_BITS)
                - 1;
    }

    /** See {@link Kernels#exp}. */
    public static double exp(double argument) {
        double x = argument > Coefficients.EXP_LIMIT ? Coefficients.EXP_LIMIT : argument;
        x = x < -Coefficients.EXP_LIMIT ? -Coefficients.EXP_LIMIT : x;
        double rounded = Math.fma(x, Coefficients.LOG2_E, Coefficients.ROUNDER);
        double k = rounded - Coefficients.ROUNDER;
        double r = Math.fma(k, -Coefficients.LN2_LOW, Math.fma(k, -Coefficients.LN2_HIGH, x));
        double p = Math.fma(r, Coefficients.E12, Coefficients.E11);
        p = Math.fma(p, r, Coefficients.E10);
        p = Math.fma(p, r, Coefficients.E9);
        p = Math.fma(p, r, Coefficients.E8);
        p = Math.fma(p, r, Coefficients.E7);
        p = Math.fma(p, r, Coefficients.E6);
        p = Math.fma(p, r, Coefficients.E5);
        p = Math.fma(p, r, Coefficients.E4);
        p = Math.fma(p, r, Coefficients.E3);
        p = Math.fma(p, r, 0.5);
        p = Math.fma(p, r, 1);
        p = Math.fma(p, r, 1);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(p) + (Double.doubleToRawLongBits(rounded) << 52));
    }

    static double log(double x) {
        // Splits x into 2^k m, with m between the square roots of 1/2 and 2.
        long bits = Double.doubleToRawLongBits(x) + (Coefficients.ONE_BITS - Coefficients.SQRT_HALF_BITS);
        double k = Double.longBitsToDouble(bits >>> 52 | Coefficients.TWO_52_BITS) - Coefficients.EXPONENT_OFFSET;
        double m = Double.longBitsToDouble((bits & Coefficients.MANTISSA) + Coefficients.SQRT_HALF_BITS);
        double s = (m - 1) / (m + 1);
        double series = horner(Coefficients.LOG, s * s) * s;
        return Math.fma(k, Coefficients.LN2_HIGH, Math.fma(k, Coefficients.LN2_LOW, series));
    }

    public static double normalQuantile(double p) {
        double q = p - 0.5;
        double r = Math.fma(q, -q, 0.25);
        if (r < Coefficients.BULK_LIMIT) {
            return tailQuantile(p);
        }
        double top = Coefficients.BULK_TOP[0];
        double bottom = Coefficients.BULK_BOTTOM[0];
        for (int k = 1; k < Coefficients.BULK_TERMS; k++) {
            top = Math.fma(top, r, Coefficients.BULK_TOP[k]);
            bottom = Math.fma(bottom, r, Coefficients.BULK_BOTTOM[k]);
        }
        return top * q / bottom;
    }

    /** For a probability below 7.5% or above 92.5%. */
    static double tailQuantile(double p) {
        double r = Math.sqrt(-log(p < 0.5 ? p : 1 - p)) - Coefficients.TAIL_SHIFT;
        double top = horner(Coefficients.TAIL_TOP, r);
        return (p < 0.5 ? -top : top) / horner(Coefficients.TAIL_BOTTOM, r);
    }

    /** See {@link Kernels#normalCdf}. */
    public static double normalCdf(double x) {
        double distance = Math.abs(x);
        double t = 4 / ((distance > Coefficients.CDF_LIMIT ? Coefficients.CDF_LIMIT : distance) + 4);
        double tail = horner(Coefficients.CDF, t + t - 1) * t * exp(x * x * -0.5);
        return x < 0 ? tail : 1 - tail;
    }

    private static double horner(double[] coefficients, double x) {
        double sum = coefficients[0];
        for (int k = 1; k < coefficients.length; k++) {
            sum = Math.fma(sum, x, coefficients[k]);
        }
        return sum;
    }
}
