package io.xvagrid.kernels;

import static io.xvagrid.kernels.Lanes.WIDTH;
import static io.xvagrid.kernels.Lanes.all;
import static io.xvagrid.kernels.Lanes.load;
import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.DoubleVector;

/** A market model's step, in passes that are small enough to compile, over chunks that stay in the first cache. */
final class VectorForwards {
    private static final int CHUNK = 256;

    private static final ThreadLocal<double[]> WEIGHTS = ThreadLocal.withInitial(() -> new double[CHUNK]);

    private VectorForwards() {}

    static void step(ForwardStep step, double[] start, double[][] drivers, boolean corrected, int n, double[] out) {
        if (out == start) {
            throw new IllegalArgumentException(
                    "the exponents pass through the output, which would overwrite the start");
        }
        double[] weights = WEIGHTS.get();
        for (int first = 0; first < n; first += CHUNK) {
            int end = Math.min(first + CHUNK, n);
            if (corrected) {
                exponents(step, start, drivers, first, end, out);
                grow(start, first, end, out);
                correct(step, start, first, end, out, weights);
                addDrift(step.loadings(), weights, first, end, drivers);
            } else {
                gatherDrift(step, start, drivers, first, end, out);
                grow(start, first, end, out);
            }
        }
    }

    /** On two vectors at once, which halves the work of looking up the drivers. */
    private static void exponents(
            ForwardStep step, double[] start, double[][] drivers, int first, int end, double[] out) {
        double[] loadings = step.loadings();
        double accrual = step.accrual(), offset = step.offset();
        double slope = -offset * step.years() * step.variance();
        double constant = -step.convexity();
        for (int i = first; i < end; i += 2 * WIDTH) {
            DoubleVector e0 = all(slope)
                    .div(load(start, i).fma(all(accrual), all(offset)))
                    .add(constant);
            DoubleVector e1 = all(slope)
                    .div(load(start, i + WIDTH).fma(all(accrual), all(offset)))
                    .add(constant);
            for (int f = 0; f < loadings.length; f++) {
                double[] driver = drivers[f];
                DoubleVector loading = all(loadings[f]);
                e1 = load(driver, i + WIDTH).fma(loading, e1);
                e0 = load(driver, i).fma(loading, e0);
            }
            e0.intoArray(out, i);
            e1.intoArray(out, i + WIDTH);
        }
    }

    private static void grow(double[] start, int first, int end, double[] out) {
        for (int i = first; i < end; i += WIDTH) {
            DoubleVector next = load(start, i).mul(Lanes.exp(load(out, i)));
            next.blend(all(ForwardStep.CEILING), next.compare(GT, all(ForwardStep.CEILING)))
                    .intoArray(out, i);
        }
    }

    /** The exponents, and the drift added to the drivers in the same pass. */
    private static void gatherDrift(
            ForwardStep step, double[] start, double[][] drivers, int first, int end, double[] out) {
        double[] loadings = step.loadings();
        double accrual = step.accrual(), offset = step.offset(), years = step.years();
        double convexity = step.convexity();
        for (int i = first; i < end; i += 2 * WIDTH) {
            DoubleVector w0 = all(-offset * years)
                    .div(load(start, i).fma(all(accrual), all(offset)))
                    .add(years);
            DoubleVector w1 = all(-offset * years)
                    .div(load(start, i + WIDTH).fma(all(accrual), all(offset)))
                    .add(years);
            DoubleVector e0 = all(convexity), e1 = all(convexity);
            for (int f = 0; f < loadings.length; f++) {
                double[] driver = drivers[f];
                DoubleVector loading = all(loadings[f]);
                DoubleVector d1 = w1.fma(loading, load(driver, i + WIDTH));
                DoubleVector d0 = w0.fma(loading, load(driver, i));
                d0.intoArray(driver, i);
                d1.intoArray(driver, i + WIDTH);
                e0 = d0.fma(loading, e0);
                e1 = d1.fma(loading, e1);
            }
            e0.intoArray(out, i);
            e1.intoArray(out, i + WIDTH);
        }
    }

    private static void correct(ForwardStep step, double[] start, int first, int end, double[] out, double[] weights) {
        double accrual = step.accrual(), offset = step.offset(), years = step.years();
        double slope = -0.5 * offset * years;
        double variance = step.variance();
        for (int i = first; i < end; i += WIDTH) {
            DoubleVector predicted = load(out, i);
            DoubleVector before = load(start, i).fma(all(accrual), all(offset));
            DoubleVector after = predicted.fma(all(accrual), all(offset));
            DoubleVector scale = all(slope).div(before.mul(after));
            DoubleVector correction = before.sub(after).mul(scale).mul(variance);
            DoubleVector next = predicted.mul(correction.fma(all(0.5), all(1)).fma(correction, all(1)));
            next.blend(all(ForwardStep.CEILING), next.compare(GT, all(ForwardStep.CEILING)))
                    .intoArray(out, i);
            before.add(after).fma(scale, all(years)).intoArray(weights, i - first);
        }
    }

    private static void addDrift(double[] loadings, double[] weights, int first, int end, double[][] drivers) {
        for (int f = 0; f < loadings.length; f++) {
            double[] driver = drivers[f];
            DoubleVector loading = all(loadings[f]);
            for (int i = first; i < end; i += WIDTH) {
                load(weights, i - first).fma(loading, load(driver, i)).intoArray(driver, i);
            }
        }
    }
}
