package io.xvagrid.kernels;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A call of every kernel on seeded inputs, for warming them up and for comparing the twins. */
final class SampleCalls {
    private SampleCalls() {}

    /** Something for a call to write to. */
    static double[] output(int n) {
        return new SplittableRandom(-n).doubles(Kernels.padded(n), 1e-3, 9).toArray();
    }

    static List<Consumer<double[]>> on(Kernels k, int n) {
        SplittableRandom random = new SplittableRandom(n);
        double[] x = random.doubles(Kernels.padded(n), -12, 12).toArray();
        double[] y = random.doubles(Kernels.padded(n), 1e-3, 9).toArray();
        double[] c = random.doubles(19, -1, 1).toArray();
        int[] points = random.ints(Kernels.padded(n) / Kernels.LANES).toArray();
        long[] keys = random.longs(Kernels.LANES).map(bits -> bits | 1).toArray();
        int[] rows = random.ints(c.length, 0, 2).toArray();
        return List.of(
                out -> k.scrambledUniforms(points, keys, keys, n, out),
                out -> k.addRows(c, rows, 2, new double[][] {x, y}, n, out),
                out -> {
                    double[][] lanes = new double[4][Kernels.LANES];
                    k.addPartsToLanes(x, y, n, lanes);
                    for (int part = 0; part < lanes.length; part++) {
                        k.addScaled(c[part], lanes[part], out, Kernels.LANES, out);
                    }
                },
                out -> k.uniforms(5, 64, n, out),
                out -> k.normals(7, 128, n, out),
                out -> k.combine(0.2, c, new double[][] {x, y, x, y, x, y, x, y, x, y}, 10, n, out),
                out -> System.arraycopy(k.gram(new double[][] {x, y, x}, 3, n), 0, out, 0, 6),
                out -> {
                    k.uniforms(6, 0, n, out);
                    out[0] = 1e-4;
                    out[n / 2] = 1 - 1e-4;
                    k.normalQuantile(out, n, out);
                },
                out -> k.normalCdf(x, n, out),
                out -> k.exp(0.9, x, 0.1, n, out),
                out -> k.log(y, n, out),
                out -> k.affine(0.3, x, 0.7, n, out),
                out -> k.addScaled(0.3, x, y, n, out),
                out -> k.addCombination(c, new double[][] {x, y, x, y, x, y, x}, 7, n, out),
                out -> k.multiply(x, y, n, out),
                out -> k.divide(x, y, n, out),
                out -> k.addProduct(x, y, n, out),
                out -> k.positivePart(-1.1, x, 0.2, n, out),
                out -> k.select(x, y, x, n, out),
                out -> k.addExponential(0.4, -0.1, 70, x, n, out),
                out -> k.addChebyshev(c, c.length, 0.08, 0.01, x, n, out),
                out -> k.piecewiseQuadratic(new double[] {-3, -3, Math.abs(x[0])}, c, x, n, out),
                out -> k.addToLanes(x, n, out),
                out -> k.addProductToLanes(x, y, n, out),
                out -> k.stepForward(
                        new ForwardStep(0.5, 0.99, 0.4, new double[] {0.2, -0.1}),
                        y,
                        out,
                        new double[][] {x.clone(), y.clone()},
                        n,
                        out),
                out -> out[0] = k.dot(x, y, n),
                out -> out[0] = k.largestDistance(x, 0.4, n));
    }
}
