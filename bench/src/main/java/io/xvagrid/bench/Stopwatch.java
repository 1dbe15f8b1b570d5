package io.xvagrid.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times work once it is warm. In a smoke test it runs the work just once. */
record Stopwatch(boolean smoke) {
    /** The process's CPU clock ticks every 10 ms, so quick work is repeated until a sample is this long. */
    private static final double SAMPLE_SECONDS = 0.4;

    /** The JIT works in bursts, so a lull must last this long to count. */
    private static final double QUIET_SECONDS = 2;

    private static final double LONGEST_WARM_UP_SECONDS = 25;
    private static final double MEASURING_SECONDS = 3;
    private static final int MOST_SAMPLES = 5;
    private static final int TURNS = 7;

    /** The seconds of one run, and what the last run gave. */
    record Timed<T>(double seconds, T result) {}

    /** By the whole process's CPU time, which counts garbage collection but not other processes. */
    <T> Timed<T> cpu(Supplier<T> work) {
        return warm(work, Stopwatch::cpuNanos);
    }

    /** The same for rivals. Each is warmed, and then they take turns, so that the machine's drift favours none. */
    double[] cpuByTurns(Supplier<?>... rivals) {
        for (int rival = 0; rival < rivals.length && !smoke; rival++) {
            settle(rivals[rival], Stopwatch::cpuNanos);
        }
        double[][] seconds = new double[rivals.length][smoke ? 1 : TURNS];
        for (int turn = 0; turn < seconds[0].length; turn++) {
            for (int rival = 0; rival < rivals.length; rival++) {
                seconds[rival][turn] = sample(rivals[rival], Stopwatch::cpuNanos, smoke ? 0 : SAMPLE_SECONDS)
                        .seconds();
            }
        }
        return Stream.of(seconds)
                .mapToDouble(samples -> median(DoubleStream.of(samples)))
                .toArray();
    }

    <T> Timed<T> wall(Supplier<T> work) {
        return warm(work, System::nanoTime);
    }

    /** Two ways of doing one thing, whose code is warm already. They take turns, so that the machine's drift favours neither. */
    <T> List<Timed<T>> wallByTurns(int turns, Supplier<T> first, Supplier<T> second) {
        List<Timed<T>> ofFirst = new ArrayList<>();
        List<Timed<T>> ofSecond = new ArrayList<>();
        for (int turn = 0; turn < (smoke ? 1 : turns); turn++) {
            ofFirst.add(wallOnce(first));
            ofSecond.add(wallOnce(second));
        }
        return List.of(median(ofFirst), median(ofSecond));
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
        return median(samples);
    }

    private static <T> Timed<T> median(List<Timed<T>> samples) {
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
            double seconds = sample(work, clock, QUIET_SECONDS).seconds();
            boolean compiling = compilingSeconds() - compiledBefore > 0.05 * secondsSince(sampleStart);
            if (seconds > 0.95 * previous && !compiling) {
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
