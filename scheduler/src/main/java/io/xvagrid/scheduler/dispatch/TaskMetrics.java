package io.xvagrid.scheduler.dispatch;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.LongStream;

/** What the dispatcher counts. */
record TaskMetrics(Timer time, Counter paths, Counter failed, Counter lost, Counter straggled) {
    static TaskMetrics in(MeterRegistry registry) {
        return new TaskMetrics(
                Timer.builder("xva.task")
                        .description("Run time on their workers of the tasks that were merged")
                        .serviceLevelObjectives(LongStream.of(10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000)
                                .mapToObj(Duration::ofMillis)
                                .toArray(Duration[]::new))
                        .register(registry),
                Counter.builder("xva.paths")
                        .description("Paths simulated, counted once for each merged task")
                        .register(registry),
                retries(registry, "failed"),
                retries(registry, "worker_lost"),
                retries(registry, "straggler"));
    }

    private static Counter retries(MeterRegistry registry, String reason) {
        return Counter.builder("xva.task.retries")
                .description("Tasks that needed another attempt")
                .tag("reason", reason)
                .register(registry);
    }
}
