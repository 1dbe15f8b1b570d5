package io.xvagrid.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Times work once it is warm. In a smoke test it runs the work just once. */
record Stopwatch(boolean smoke) {
    /** The process's CPU clock ticks every 10 ms, so quick work is repeated until a sample is this long. */
    private static final double SAMPLE_SECONDS = 0.4;

    /** A grid's JIT works in other processes, where this one cannot see it. */
    private static final double SHORTEST_WARM_UP_SECONDS = 2;

    private static final double LONGEST_WARM_UP_SECONDS = 15;
    private static final double MEASURING_SECONDS = 3;
    private static final int MOST_SAMPLES = 5;

    /** The seconds of one run, and what the last run gave. */
    record Timed<T>(double seconds, T result) {}

    /** By the whole process's CPU time, which counts garbage collection but not other processes. */
    <T> Timed<T> cpu(Supplier<T> work) {
        return warm(work, Stopwatch::cpuNanos);
    }

    <T> Timed<T> wall(Supplier<T> work) {
        return warm(work, System::nanoTime);
    }

    /** For work whose code is warm already. */
    <T> Timed<T> wallWithoutWarmUp(Supplier<T> work) {
        return measure(work, System::nanoTime);
    }

    /** One run, for long work whose code is warm already. */
    static <T> Timed<T> cpuOnce(Supplier<T> work) {
        return sample(work, Stopwatch::cpuNanos, 0);
    }

    static <T> Timed<T> wallOnce(Supplier<T> work) {
        return sample(work, System::nanoTime, 0);
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private <T> Timed<T> warm(Supplier<T> work, LongSupplier clock) {
        if (!smoke) {
            settle(work, clock);
        }
        return measure(work, clock);
    }

    private <T> Timed<T> measure(Supplier<T> work, LongSupplier clock) {
        if (smoke) {
            return sample(work, clock, 0);
        }
        List<Timed<T>> samples = new ArrayList<>();
        long start = System.nanoTime();
        while (samples.size() < 2 || (samples.size() < MOST_SAMPLES && secondsSince(start) < MEASURING_SECONDS)) {
            samples.add(sample(work, clock, SAMPLE_SECONDS));
        }
        return new Timed<>(
                median(samples.stream().mapToDouble(Timed::seconds)),
                samples.get(samples.size() - 1).result());
    }

    /** Runs until a sample is no faster than the one before, and the JIT was all but idle during it. */
    private static <T> void settle(Supplier<T> work, LongSupplier clock) {
        long start = System.nanoTime();
        double previous = Double.POSITIVE_INFINITY;
        while (secondsSince(start) < LONGEST_WARM_UP_SECONDS) {
            long sampleStart = System.nanoTime();
            double compiledBefore = compilingSeconds();
            double seconds = sample(work, clock, SAMPLE_SECONDS).seconds();
            boolean compiling = compilingSeconds() - compiledBefore > 0.05 * secondsSince(sampleStart);
            if (seconds > 0.95 * previous && !compiling && secondsSince(start) > SHORTEST_WARM_UP_SECONDS) {
                return;
            }
            previous = seconds;
        }
    }

    private static <T> Timed<T> sample(Supplier<T> work, LongSupplier clock, double leastSeconds) {
        long start = clock.getAsLong();
        for (int runs = 1; ; runs++) {
            T result = work.get();
            double seconds = (clock.getAsLong() - start) / 1e9;
            if (seconds >= leastSeconds) {
                return new Timed<>(seconds / runs, result);
            }
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private static double compilingSeconds() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() / 1e3;
    }

    private static long cpuNanos() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    }
}
