package io.xvagrid.scheduler.run;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.xvagrid.cluster.Threads;
import io.xvagrid.scheduler.store.Submission;
import io.xvagrid.v1.JobState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells watchers, other schedulers, the log and the metrics what happens to jobs. Thread-safe. */
public final class JobEvents {
    private static final Logger log = LoggerFactory.getLogger(JobEvents.class);

    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
    private final Consumer<String> otherSchedulers;
    private final MeterRegistry registry;

    public JobEvents(Consumer<String> otherSchedulers, MeterRegistry registry) {
        this.otherSchedulers = otherSchedulers;
        this.registry = registry;
        // Registered at zero, so that a rate over the first failure is not missed.
        List.of(JobState.JOB_STATE_SUCCEEDED, JobState.JOB_STATE_FAILED, JobState.JOB_STATE_CANCELLED)
                .forEach(this::jobTime);
    }

    /** The listener gets the id of each job whose status may have changed, and must not block. */
    public void listen(Consumer<String> listener) {
        listeners.add(listener);
    }

    /** A change that the other schedulers cannot see, or already know of. */
    public void changed(String jobId) {
        listeners.forEach(listener -> listener.accept(jobId));
    }

    void stored(String jobId) {
        changed(jobId);
        otherSchedulers.accept(jobId);
    }

    /** Only after the store has taken the end. */
    void ended(Submission job, JobState state, String reason, Instant time) {
        Duration taken = Duration.between(job.createTime(), time);
        jobTime(state).record(taken);
        stored(job.id());
        Threads.forJob(
                job.id(),
                () -> log.info(
                        "Job {} after {} ms{}", word(state), taken.toMillis(), reason.isEmpty() ? "" : ": " + reason));
    }

    private Timer jobTime(JobState state) {
        return Timer.builder("xva.job")
                .description("Time from a job's acceptance to its end")
                .tag("state", word(state))
                .serviceLevelObjectives(LongStream.of(100, 1_000, 3_000, 10_000, 60_000, 300_000, 1_800_000, 7_200_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    private static String word(JobState state) {
        return state.name().substring("JOB_STATE_".length()).toLowerCase(Locale.ROOT);
    }
}
