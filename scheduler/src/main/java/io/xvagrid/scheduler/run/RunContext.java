package io.xvagrid.scheduler.run;

import io.xvagrid.cluster.Traces;
import io.xvagrid.scheduler.dispatch.Dispatcher;
import io.xvagrid.scheduler.limits.PlanningGate;
import io.xvagrid.scheduler.store.JobStore;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executor;

/**
 * What all the jobs of one scheduler run with.
 *
 * @param threads may block, on the store for instance
 */
public record RunContext(
        JobStore store,
        Dispatcher dispatcher,
        PartialMemory partials,
        Planner planner,
        PlanningGate planning,
        Traces traces,
        JobEvents events,
        Executor threads,
        Clock clock,
        Duration checkpointInterval) {}
