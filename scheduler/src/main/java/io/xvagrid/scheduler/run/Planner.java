package io.xvagrid.scheduler.run;

import io.xvagrid.engine.Findings;
import io.xvagrid.engine.Plan;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.WhatIf;
import java.util.function.BiFunction;
import java.util.function.Function;

/** All that a scheduler asks of the engine. The last two functions throw InvalidJobException. */
public record Planner(
        String version,
        Function<Job, Findings> validate,
        Function<Job, Plan> plan,
        BiFunction<Job, WhatIf, Job> whatIf) {}
