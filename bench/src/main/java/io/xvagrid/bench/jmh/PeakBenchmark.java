package io.xvagrid.bench.jmh;

import java.util.SplittableRandom;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The core's peak: fused multiply-adds on registers, in enough independent chains to hide their latency. */
@State(Scope.Thread)
public class PeakBenchmark {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int CHAINS = 10;

    /** The multiply-adds in each chain, over all the lanes of its vector. */
    private static final int LENGTH = 8192;

    private final double[] values = new SplittableRandom(1).doubles(64).toArray();

    @Benchmark
    @OperationsPerInvocation(CHAINS * LENGTH)
    public void fma() {
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector a = DoubleVector.fromArray(SPECIES, values, 0);
        DoubleVector b = DoubleVector.fromArray(SPECIES, values, 1);
        DoubleVector c = DoubleVector.fromArray(SPECIES, values, 2);
        DoubleVector d = DoubleVector.fromArray(SPECIES, values, 3);
        DoubleVector e = DoubleVector.fromArray(SPECIES, values, 4);
        DoubleVector f = DoubleVector.fromArray(SPECIES, values, 5);
        DoubleVector g = DoubleVector.fromArray(SPECIES, values, 6);
        DoubleVector h = DoubleVector.fromArray(SPECIES, values, 7);
        DoubleVector i = DoubleVector.fromArray(SPECIES, values, 8);
        DoubleVector j = DoubleVector.fromArray(SPECIES, values, 9);
        for (int done = 0; done < LENGTH; done += SPECIES.length()) {
            a = half.fma(half, a);
            b = half.fma(half, b);
            c = half.fma(half, c);
            d = half.fma(half, d);
            e = half.fma(half, e);
            f = half.fma(half, f);
            g = half.fma(half, g);
            h = half.fma(half, h);
            i = half.fma(half, i);
            j = half.fma(half, j);
        }
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).intoArray(values, 32);
    }
}
