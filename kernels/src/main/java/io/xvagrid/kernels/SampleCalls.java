package io.xvagrid.kernels;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A call of every kernel on seeded inputs, for warming them up and for comparing the twins. */
final class SampleCalls {
    private SampleCalls() {}

    /** Something for a call to write to. */
    static double[] output(int n) {
        return new SplittableRandom(-n).doubles(Kernels.padded(n), 1e-3, 9).toArray();
    }

    static List<Consumer<double[]>> on(Kernels k, int n) {
        return Stream.concat(forSwaps(k, n).stream(), forTheRest(k, n).stream()).toList();
    }

    /** The kernels that options, regressions and the market model use besides. */
    private static List<Consumer<double[]>> forTheRest(Kernels k, int n) {
        SplittableRandom random = new SplittableRandom(n);
        double[] x = random.doubles(Kernels.padded(n), -12, 12).toArray();
        double[] y = random.doubles(Kernels.padded(n), 1e-3, 9).toArray();
        double[] c = random.doubles(12, -1, 1).toArray();
        ForwardStep step = new ForwardStep(0.5, 0.99, 0.4, new double[] {0.2, -0.1});
        return List.of(
                out -> k.uniforms(5, 64, n, out),
                out -> {
                    double[] sums = new double[Kernels.gramLength(5)];
                    k.gram(new double[][] {x, y, x, x, y}, 5, n, sums);
                    System.arraycopy(sums, 0, out, 0, 15);
                },
                out -> k.normalCdf(x, n, out),
                out -> k.log(y, n, out),
                out -> k.divide(x, y, n, out),
                out -> k.positivePart(-1.1, x, 0.2, n, out),
                out -> k.select(x, y, x, n, out),
                out -> k.piecewiseQuadratic(new double[] {-3, -3, Math.abs(x[0])}, c, x, n, out),
                out -> k.addToLanes(x, n, out),
                out -> k.addProductToLanes(x, y, n, out),
                out -> {
                    double[][] drivers = {x.clone(), y.clone()};
                    k.stepForward(step, y, drivers, n, out);
                    k.addScaled(1, drivers[1], out, n, out);
                },
                out -> {
                    double[][] drivers = {x.clone(), y.clone()};
                    k.stepForwardCorrected(step, y, drivers, n, out);
                    k.addScaled(1, drivers[1], out, n, out);
                },
                out -> out[0] = k.dot(x, y, n));
    }

    /** The kernels that swaps in a Gaussian model use. */
    static List<Consumer<double[]>> forSwaps(Kernels k, int n) {
        SplittableRandom random = new SplittableRandom(n);
        double[] x = random.doubles(Kernels.padded(n), -12, 12).toArray();
        double[] y = random.doubles(Kernels.padded(n), 1e-3, 9).toArray();
        double[] c = random.doubles(19, -1, 1).toArray();
        int[] points = random.ints(Kernels.padded(n) / Kernels.LANES).toArray();
        long[] keys = random.longs(Kernels.LANES).map(bits -> bits | 1).toArray();
        int[] rows = random.ints(c.length, 0, 2).toArray();
        double[] probabilities = random.doubles(Kernels.padded(n), 1e-9, 1).toArray();
        probabilities[0] = 1e-4;
        probabilities[n / 2] = 1 - 1e-4;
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
                out -> k.normals(7, 128, n, out),
                out -> k.combine(0.2, c, new double[][] {x, y, x, y, x, y, x, y, x, y}, 10, n, out),
                out -> k.normalQuantile(probabilities, n, out),
                out -> k.exp(0.9, x, 0.1, n, out),
                out -> k.affine(0.3, x, 0.7, n, out),
                out -> k.addScaled(0.3, x, y, n, out),
                out -> k.addCombination(c, new double[][] {x, y, x, y, x, y, x}, 7, n, out),
                out -> k.multiply(x, y, n, out),
                out -> k.addProduct(x, y, n, out),
                out -> k.addExponential(0.4, -0.1, 70, x, n, out),
                out -> k.addChebyshev(c, c.length, 0.08, 0.01, x, n, out),
                out -> out[0] = k.largestDistance(x, 0.4, n));
    }
}
