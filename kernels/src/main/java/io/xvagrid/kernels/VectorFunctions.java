package io.xvagrid.kernels;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarFunctions} on whole vectors, operation for operation. A helper that returns a vector stays boxed unless
 * it is inlined, so each loop calls at most one.
 */
final class VectorFunctions {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = DOUBLES.length();

    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    private static final long[] GAMMA_STEPS = LongStream.range(0, WIDTH)
            .map(lane -> lane * Coefficients.GOLDEN_GAMMA)
            .toArray();

    private VectorFunctions() {}

    static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(DOUBLES, array, index);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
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

    static void exp(double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            exp(load(x, i)).intoArray(out, i);
        }
    }

    static void addExponential(double weight, double constant, double slope, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            exp(load(x, i).fma(all(slope), all(constant)))
                    .fma(all(weight), load(out, i))
                    .intoArray(out, i);
        }
    }

    static void log(double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            log(load(x, i)).intoArray(out, i);
        }
    }

    /** Works out the centre and the tail for every lane, then picks. */
    static void normalQuantile(double[] probabilities, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector p = load(probabilities, i);
            DoubleVector q = p.sub(0.5);
            VectorMask<Double> lower = q.compare(LT, 0.0);
            DoubleVector centre = all(Coefficients.CENTRE_SQUARE).sub(q.mul(q));
            DoubleVector tail = log(all(1).sub(p).blend(p, lower)).neg().sqrt().sub(Coefficients.TAIL_SHIFT);
            DoubleVector centreTop = all(Coefficients.CENTRE_TOP[0]);
            DoubleVector centreBottom = all(Coefficients.CENTRE_BOTTOM[0]);
            DoubleVector tailTop = all(Coefficients.TAIL_TOP[0]);
            DoubleVector tailBottom = all(Coefficients.TAIL_BOTTOM[0]);
            for (int k = 1; k < 8; k++) {
                centreTop = centreTop.fma(centre, all(Coefficients.CENTRE_TOP[k]));
                centreBottom = centreBottom.fma(centre, all(Coefficients.CENTRE_BOTTOM[k]));
                tailTop = tailTop.fma(tail, all(Coefficients.TAIL_TOP[k]));
                tailBottom = tailBottom.fma(tail, all(Coefficients.TAIL_BOTTOM[k]));
            }
            VectorMask<Double> central = q.abs().compare(LE, Coefficients.CENTRE_WIDTH);
            DoubleVector top = tailTop.blend(tailTop.neg(), lower).blend(centreTop.mul(q), central);
            top.div(tailBottom.blend(centreBottom, central)).intoArray(out, i);
        }
    }

    static void normalCdf(double[] arguments, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector x = load(arguments, i);
            DoubleVector distance = x.abs();
            distance = distance.blend(all(Coefficients.CDF_LIMIT), distance.compare(GT, Coefficients.CDF_LIMIT));
            DoubleVector t = all(4).div(distance.add(4));
            DoubleVector u = t.add(t).sub(1);
            DoubleVector sum = all(Coefficients.CDF[0]);
            for (int k = 1; k < 18; k++) {
                sum = sum.fma(u, all(Coefficients.CDF[k]));
            }
            DoubleVector tail = sum.mul(t).mul(exp(x.mul(x).mul(-0.5)));
            all(1).sub(tail).blend(tail, x.compare(LT, 0.0)).intoArray(out, i);
        }
    }

    static void stepForward(
            ForwardStep step, double[] start, double[] predicted, double[][] drivers, int n, double[] out) {
        double[] loadings = step.loadings();
        double convexity = step.convexity();
        double accrual = step.accrual(), offset = step.offset(), years = step.years();
        double slope = -0.5 * offset * years;
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector forward = load(start, i);
            DoubleVector before = forward.fma(all(accrual), all(offset));
            DoubleVector after = load(predicted, i).fma(all(accrual), all(offset));
            DoubleVector weight = before.add(after).div(before.mul(after)).fma(all(slope), all(years));
            DoubleVector exponent = all(convexity);
            for (int f = 0; f < loadings.length; f++) {
                DoubleVector loading = all(loadings[f]);
                DoubleVector driver = weight.fma(loading, load(drivers[f], i));
                driver.intoArray(drivers[f], i);
                exponent = driver.fma(loading, exponent);
            }
            forward.mul(exp(exponent)).intoArray(out, i);
        }
    }

    private static DoubleVector exp(DoubleVector argument) {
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

    private static DoubleVector log(DoubleVector x) {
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
