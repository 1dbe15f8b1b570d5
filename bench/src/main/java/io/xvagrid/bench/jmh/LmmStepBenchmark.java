package io.xvagrid.bench.jmh;

import io.xvagrid.bench.ForwardSweeps;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** W3's steps for each live forward, step and path, with the random numbers drawn beforehand. */
@State(Scope.Thread)
@OperationsPerInvocation(ForwardSweeps.LIVE_STEPS * ForwardSweeps.TILE)
public class LmmStepBenchmark {
    private final ForwardSweeps sweeps = new ForwardSweeps();

    public LmmStepBenchmark() {
        sweeps.draw(0);
    }

    @Benchmark
    public double[][] lmmEuler() {
        return sweeps.evolve(false);
    }

    @Benchmark
    public double[][] lmmCorrector() {
        return sweeps.evolve(true);
    }
}
