package io.xvagrid.bench.jmh;

import io.xvagrid.kernels.Kernels;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The kernels for each element, on arrays that fit the first-level cache. */
@State(Scope.Thread)
@OperationsPerInvocation(KernelBenchmark.SIZE)
public class KernelBenchmark {
    static final int SIZE = 1024;

    private static final int CHEBYSHEV_TERMS = 16;

    private final Kernels kernels = Kernels.fastest();
    private final double[] x = new SplittableRandom(1).doubles(SIZE, 1e-9, 1).toArray();
    private final double[] out = new double[SIZE];

    @Benchmark
    public void uniforms() {
        kernels.uniforms(1, 0, SIZE, out);
    }

    @Benchmark
    public void normalQuantile() {
        kernels.normalQuantile(x, SIZE, out);
    }

    @Benchmark
    public void normalCdf() {
        kernels.normalCdf(x, SIZE, out);
    }

    @Benchmark
    public void exp() {
        kernels.exp(1, x, 0, SIZE, out);
    }

    @Benchmark
    public void log() {
        kernels.log(x, SIZE, out);
    }

    @Benchmark
    public void addScaled() {
        kernels.addScaled(0.5, x, out, SIZE, out);
    }

    @Benchmark
    public void addChebyshev() {
        kernels.addChebyshev(x, CHEBYSHEV_TERMS, 2, -1, x, SIZE, out);
    }
}
