package io.xvagrid.kernels;

import static io.xvagrid.kernels.Lanes.WIDTH;
import static io.xvagrid.kernels.Lanes.all;
import static io.xvagrid.kernels.Lanes.load;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The random numbers of {@link ScalarFunctions} over arrays. */
final class VectorDraws {
    private static final VectorSpecies<Long> LONGS = Lanes.DOUBLES.withLanes(long.class);
    private static final long[] GAMMA_STEPS = LongStream.range(0, WIDTH)
            .map(lane -> lane * Coefficients.GOLDEN_GAMMA)
            .toArray();

    /** A probability in a tail is passed on times this, which is exact, and larger than any quantile. */
    private static final double MARK = 0x1p100;

    private static final double LEAST_MARKED = 100;

    private VectorDraws() {}

    /** In three passes, each small enough to compile: the uniforms, the radii, and the rotation. */
    static void normals(long key, long first, int n, double[] out) {
        int whole = n & -(2 * Kernels.LANES);
        uniformPairs(key, first, whole, out);
        radii(whole, out);
        rotate(whole, out);
        if (whole < n) {
            double[] last = new double[2 * Kernels.LANES];
            normals(key, first + whole, last.length, last);
            System.arraycopy(last, 0, out, whole, n - whole);
        }
    }

    private static void uniformPairs(long key, long first, int n, double[] out) {
        for (int pair = 0; pair < n / 2; pair += WIDTH) {
            int i = pair + (pair & -Kernels.LANES);
            LongVector z =
                    LongVector.fromArray(LONGS, GAMMA_STEPS, 0).add(key + (first + i) * Coefficients.GOLDEN_GAMMA);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(Coefficients.MIX_FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(Coefficients.MIX_SECOND);
            z = z.lanewise(XOR, z.lanewise(LSHR, 31));
            z.lanewise(LSHR, Coefficients.ANGLE_BITS)
                    .lanewise(LSHL, Coefficients.ANGLE_BITS - 12)
                    .or(Coefficients.ONE_BITS)
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            z.lanewise(LSHL, 64 - Coefficients.ANGLE_BITS)
                    .lanewise(LSHR, 12)
                    .or(Coefficients.ONE_BITS)
                    .reinterpretAsDoubles()
                    .intoArray(out, i + Kernels.LANES);
        }
    }

    private static void radii(int n, double[] out) {
        for (int pair = 0; pair < n / 2; pair += WIDTH) {
            int i = pair + (pair & -Kernels.LANES);
            Lanes.log(load(out, i).sub(Coefficients.RADIUS_OFFSET))
                    .mul(-2)
                    .sqrt()
                    .intoArray(out, i);
        }
    }

    private static void rotate(int n, double[] out) {
        for (int pair = 0; pair < n / 2; pair += WIDTH) {
            int i = pair + (pair & -Kernels.LANES);
            DoubleVector x =
                    load(out, i + Kernels.LANES).sub(Coefficients.ANGLE_OFFSET).mul(Math.PI / 2);
            DoubleVector square = x.mul(x);
            DoubleVector sin = square.fma(all(Coefficients.S5), all(Coefficients.S4))
                    .fma(square, all(Coefficients.S3))
                    .fma(square, all(Coefficients.S2))
                    .fma(square, all(Coefficients.S1))
                    .fma(square, all(1))
                    .mul(x);
            DoubleVector cos = square.fma(all(Coefficients.C5), all(Coefficients.C4))
                    .fma(square, all(Coefficients.C3))
                    .fma(square, all(Coefficients.C2))
                    .fma(square, all(-0.5))
                    .fma(square, all(1));
            DoubleVector halfSin = sin.mul(cos);
            DoubleVector halfCos = sin.mul(sin).fma(all(-2), all(1));
            DoubleVector radius = load(out, i);
            halfSin.mul(halfSin).fma(all(-8), all(1)).mul(radius).intoArray(out, i);
            halfSin.mul(halfCos).mul(4).mul(radius).intoArray(out, i + Kernels.LANES);
        }
    }

    static void uniforms(long key, long first, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            LongVector z =
                    LongVector.fromArray(LONGS, GAMMA_STEPS, 0).add(key + (first + i) * Coefficients.GOLDEN_GAMMA);
            z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(Coefficients.MIX_FIRST);
            z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(Coefficients.MIX_SECOND);
            z = z.lanewise(XOR, z.lanewise(LSHR, 31));
            z.lanewise(LSHR, 12)
                    .or(Coefficients.ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(Coefficients.JUST_BELOW_ONE)
                    .intoArray(out, i);
        }
    }

    /** Reversing the bits is a pass of its own, which keeps each loop small enough to compile. */
    static void scrambledUniforms(int[] points, long[] addends, long[] multipliers, int n, double[] out) {
        scramble(points, addends, multipliers, n, out);
        reverse(n, out);
    }

    /** Leaves 32 bits at the head of each mantissa, with their halves swapped. */
    private static void scramble(int[] points, long[] addends, long[] multipliers, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            int point = points[i / Kernels.LANES];
            int lane = i & (Kernels.LANES - 1);
            LongVector bits = LongVector.fromArray(LONGS, addends, lane)
                    .add((long) (point ^ (point * Coefficients.SCRAMBLE_FIRST)))
                    .mul(LongVector.fromArray(LONGS, multipliers, lane));
            bits = bits.lanewise(XOR, bits.mul(Coefficients.SCRAMBLE_SECOND));
            bits = bits.lanewise(XOR, bits.mul(Coefficients.SCRAMBLE_THIRD));
            bits.and(0xffffL)
                    .lanewise(LSHL, 36)
                    .or(bits.and(0xffff0000L).lanewise(LSHL, 4))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
    }

    private static void reverse(int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            LongVector bits = load(out, i).reinterpretAsLongs();
            bits = Lanes.swap(bits, 0x00ff00ffL << 20, 8);
            bits = Lanes.swap(bits, 0x0f0f0f0fL << 20, 4);
            bits = Lanes.swap(bits, 0x33333333L << 20, 2);
            bits = Lanes.swap(bits, 0x55555555L << 20, 1);
            bits.or(Coefficients.MIDDLE_BITS).reinterpretAsDoubles().sub(1).intoArray(out, i);
        }
    }

    /** The few draws in a tail are marked, and then worked out one at a time. */
    static void normalQuantile(double[] p, int n, double[] out) {
        bulkQuantile(p, n, out);
        for (int first = nextMarked(out, 0, n); first < n; first = nextMarked(out, first + WIDTH, n)) {
            for (int i = first; i < first + WIDTH; i++) {
                if (out[i] > LEAST_MARKED) {
                    out[i] = ScalarFunctions.tailQuantile(out[i] / MARK);
                }
            }
        }
    }

    private static void bulkQuantile(double[] probabilities, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector p = load(probabilities, i);
            DoubleVector q = p.sub(0.5);
            DoubleVector r = q.fma(all(0.5).sub(p), all(0.25));
            DoubleVector top = all(Coefficients.BULK_TOP[0]), bottom = all(Coefficients.BULK_BOTTOM[0]);
            for (int k = 1; k < Coefficients.BULK_TERMS; k++) {
                top = top.fma(r, all(Coefficients.BULK_TOP[k]));
                bottom = bottom.fma(r, all(Coefficients.BULK_BOTTOM[k]));
            }
            top.mul(q)
                    .div(bottom)
                    .blend(p.mul(MARK), r.compare(LT, Coefficients.BULK_LIMIT))
                    .intoArray(out, i);
        }
    }

    private static int nextMarked(double[] values, int from, int n) {
        int i = from;
        while (i < n && !load(values, i).compare(GT, LEAST_MARKED).anyTrue()) {
            i += WIDTH;
        }
        return i;
    }
}
