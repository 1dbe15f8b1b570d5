package io.xvagrid.scheduler.run;

import io.xvagrid.engine.Plan;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.WhatIf;
import java.util.function.BiFunction;
import java.util.function.Function;

/** All that a scheduler asks of the engine. Both functions throw InvalidJobException. */
public record Planner(String version, Function<Job, Plan> plan, BiFunction<Job, WhatIf, Job> whatIf) {}
