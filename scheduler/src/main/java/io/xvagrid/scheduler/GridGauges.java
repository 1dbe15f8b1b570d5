package io.xvagrid.scheduler;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.xvagrid.cluster.ClusterMember;
import io.xvagrid.scheduler.access.AuditLog;
import io.xvagrid.scheduler.api.Watches;
import io.xvagrid.scheduler.dispatch.Dispatcher;
import io.xvagrid.scheduler.dispatch.WorkerPool;
import io.xvagrid.scheduler.limits.Limits;
import io.xvagrid.scheduler.run.Admission;
import io.xvagrid.scheduler.run.Sweeper;
import io.xvagrid.scheduler.store.StoreHealth;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.WorkerState;
import java.util.Map;
import java.util.function.Supplier;

/** A scheduler's gauges. Those of the whole grid read the same on every scheduler: take their maximum, not their sum. */
record GridGauges(MeterRegistry registry) {
    void ofStore(Sweeper sweeper, StoreHealth health) {
        Map.of("queued", JobState.JOB_STATE_QUEUED, "running", JobState.JOB_STATE_RUNNING)
                .forEach((name, state) -> add(
                        "xva.jobs", "Unfinished jobs in the whole grid", () -> sweeper.count(state), "state", name));
        add("xva.pending.work.seconds", "Estimated work left in the whole grid, on one core", sweeper::pendingSeconds);
        add("xva.store.up", "1 while this scheduler can read and write the job store", () -> health.isUp() ? 1 : 0);
    }

    void ofCluster(ClusterMember cluster, WorkerPool workers, Dispatcher dispatcher) {
        Map.of(
                        "connecting", WorkerState.WORKER_STATE_CONNECTING,
                        "ready", WorkerState.WORKER_STATE_READY,
                        "draining", WorkerState.WORKER_STATE_DRAINING,
                        "incompatible", WorkerState.WORKER_STATE_INCOMPATIBLE)
                .forEach((name, state) ->
                        add("xva.workers", "Workers in the whole grid", () -> workers.count(state), "state", name));
        add(
                "xva.schedulers",
                "Schedulers in this one's cluster",
                () -> cluster.schedulers().size());
        add("xva.slots", "Slots of the ready workers in the whole grid", dispatcher::slots);
        add("xva.tasks.assigned", "This scheduler's tasks that are with workers", dispatcher::busySlots);
    }

    void ofMemory(Admission admission, Limits limits) {
        add("xva.job.memory.bytes", "Estimated memory of the jobs that run on this scheduler", admission::usedBytes);
        add("xva.job.memory.limit.bytes", "The most that they may have", limits::jobMemoryBytes);
    }

    void ofClients(Watches watches, AuditLog audit) {
        FunctionCounter.builder("xva.audit.failures", audit, AuditLog::failures)
                .description("Lines that the audit log did not take")
                .register(registry);
        add("xva.watches", "Open WatchJob calls on this scheduler", watches::count);
    }

    private void add(String name, String description, Supplier<Number> value, String... tags) {
        Gauge.builder(name, value).description(description).tags(tags).register(registry);
    }
}
