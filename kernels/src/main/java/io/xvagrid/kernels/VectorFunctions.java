package io.xvagrid.kernels;

import static io.xvagrid.kernels.Lanes.WIDTH;
import static io.xvagrid.kernels.Lanes.all;
import static io.xvagrid.kernels.Lanes.load;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** {@link ScalarFunctions} over arrays. A loop that grows too large stays boxed, so each calls at most one function, and longer formulas pass through a scratch array. */
final class VectorFunctions {

    private static final int CHUNK = 256;
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[CHUNK]);

    private VectorFunctions() {}

    static void exp(double a, double[] x, double b, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            Lanes.exp(load(x, i).fma(all(a), all(b))).intoArray(out, i);
        }
    }

    static void addExponential(double weight, double constant, double slope, double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            Lanes.exp(load(x, i).fma(all(slope), all(constant)))
                    .fma(all(weight), load(out, i))
                    .intoArray(out, i);
        }
    }

    static void log(double[] x, int n, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            Lanes.log(load(x, i)).intoArray(out, i);
        }
    }

    static void normalCdf(double[] arguments, int n, double[] out) {
        double[] bell = SCRATCH.get();
        for (int first = 0; first < n; first += CHUNK) {
            bellCurve(arguments, first, Math.min(CHUNK, n - first), bell);
            normalCdf(arguments, first, Math.min(CHUNK, n - first), bell, out);
        }
    }

    private static void bellCurve(double[] arguments, int first, int n, double[] bell) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector x = load(arguments, first + i);
            Lanes.exp(x.mul(x).mul(-0.5)).intoArray(bell, i);
        }
    }

    private static void normalCdf(double[] arguments, int first, int n, double[] bell, double[] out) {
        for (int i = 0; i < n; i += WIDTH) {
            DoubleVector x = load(arguments, first + i);
            DoubleVector distance = x.abs();
            distance = distance.blend(all(Coefficients.CDF_LIMIT), distance.compare(GT, Coefficients.CDF_LIMIT));
            DoubleVector t = all(4).div(distance.add(4));
            DoubleVector u = t.add(t).sub(1);
            DoubleVector sum = all(Coefficients.CDF[0]);
            for (int k = 1; k < 18; k++) {
                sum = sum.fma(u, all(Coefficients.CDF[k]));
            }
            DoubleVector tail = sum.mul(t).mul(load(bell, i));
            all(1).sub(tail).blend(tail, x.compare(LT, 0.0)).intoArray(out, first + i);
        }
    }
}
