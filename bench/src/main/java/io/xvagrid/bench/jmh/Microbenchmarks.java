package io.xvagrid.bench.jmh;

import io.xvagrid.bench.Figure;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs this package's JMH benchmarks, each in a JVM of its own with this one's flags. */
public final class Microbenchmarks {
    private static final String PEAK = "fma";

    private Microbenchmarks() {}

    /** Each kernel's nanoseconds, beside those of one multiply-add at the peak rate. */
    public static List<Figure> run(boolean smoke) {
        // Vector code is a thousand times slower until it is compiled, and no fixed warm-up is sure to be long
        // enough. So the figure is the best iteration, and not the mean.
        var options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(smoke ? 0 : 1)
                .warmupIterations(0)
                .measurementIterations(smoke ? 1 : 120)
                .measurementTime(TimeValue.milliseconds(smoke ? 1 : 20))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        Map<String, Double> nanos = new TreeMap<>();
        try {
            for (RunResult run : new Runner(options).run()) {
                nanos.put(
                        run.getPrimaryResult().getLabel(),
                        run.getPrimaryResult().getStatistics().getMin());
            }
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
        double peak = Objects.requireNonNull(nanos.get(PEAK));
        return nanos.entrySet().stream()
                .map(kernel -> new Figure("kernel-" + kernel.getKey(), kernel.getValue(), peak, ""))
                .toList();
    }
}
