package io.xvagrid.kernels;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarFunctions} on one vector, operation for operation. These must be inlined into their loops, while the loops,
 * in the classes named Vector..., must not be inlined into their callers: the launcher tells the JVM so.
 */
final class Lanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = DOUBLES.length();

    private Lanes() {}

    static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(DOUBLES, array, index);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }

    /** Exchanges the bits of a mask with those that lie a distance above them. */
    static LongVector swap(LongVector bits, long mask, int distance) {
        return bits.and(mask)
                .lanewise(LSHL, distance)
                .or(bits.lanewise(LSHR, distance).and(mask));
    }

    static DoubleVector exp(DoubleVector argument) {
        DoubleVector x = argument.blend(all(Coefficients.EXP_LIMIT), argument.compare(GT, Coefficients.EXP_LIMIT));
        x = x.blend(all(-Coefficients.EXP_LIMIT), x.compare(LT, -Coefficients.EXP_LIMIT));
        DoubleVector rounded = x.fma(all(Coefficients.LOG2_E), all(Coefficients.ROUNDER));
        DoubleVector k = rounded.sub(Coefficients.ROUNDER);
        DoubleVector r = k.fma(all(-Coefficients.LN2_LOW), k.fma(all(-Coefficients.LN2_HIGH), x));
        DoubleVector p = r.fma(all(Coefficients.E12), all(Coefficients.E11))
                .fma(r, all(Coefficients.E10))
                .fma(r, all(Coefficients.E9))
                .fma(r, all(Coefficients.E8))
                .fma(r, all(Coefficients.E7))
                .fma(r, all(Coefficients.E6))
                .fma(r, all(Coefficients.E5))
                .fma(r, all(Coefficients.E4))
                .fma(r, all(Coefficients.E3))
                .fma(r, all(0.5))
                .fma(r, all(1))
                .fma(r, all(1));
        return p.reinterpretAsLongs()
                .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                .reinterpretAsDoubles();
    }

    static DoubleVector log(DoubleVector x) {
        LongVector bits = x.reinterpretAsLongs().add(Coefficients.ONE_BITS - Coefficients.SQRT_HALF_BITS);
        DoubleVector k = bits.lanewise(LSHR, 52)
                .or(Coefficients.TWO_52_BITS)
                .reinterpretAsDoubles()
                .sub(Coefficients.EXPONENT_OFFSET);
        DoubleVector m =
                bits.and(Coefficients.MANTISSA).add(Coefficients.SQRT_HALF_BITS).reinterpretAsDoubles();
        DoubleVector s = m.sub(1).div(m.add(1));
        DoubleVector square = s.mul(s);
        DoubleVector series = all(Coefficients.LOG[0]);
        for (int term = 1; term < 10; term++) {
            series = series.fma(square, all(Coefficients.LOG[term]));
        }
        return k.fma(all(Coefficients.LN2_HIGH), k.fma(all(Coefficients.LN2_LOW), series.mul(s)));
    }
}
