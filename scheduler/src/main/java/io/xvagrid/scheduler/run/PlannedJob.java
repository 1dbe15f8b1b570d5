package io.xvagrid.scheduler.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.xvagrid.engine.Estimate;
import io.xvagrid.engine.Plan;
import io.xvagrid.scheduler.dispatch.EncodedPlan;
import io.xvagrid.scheduler.limits.PlanningGate.Permit;
import io.xvagrid.scheduler.limits.WireCost;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.v1.Job;

/** A job that is ready to run. */
public record PlannedJob(Plan plan, Estimate estimate, EncodedPlan encoded) {
    /** A worker holds a plan's bytes, and about ten times as much once it has decoded them. */
    private static final long WORKER_HEAP_PER_PLAN_BYTE = 11;

    /** On a thread that holds the permit. */
    public static PlannedJob of(RunContext context, Job job, Permit permit, String traceParent) {
        return context.traces().within("plan", traceParent, () -> {
            Plan plan = context.planner().plan().apply(job);
            Estimate estimate = plan.estimate();
            permit.charge(job.getSerializedSize());
            ByteString bytes = plan.encode();
            return new PlannedJob(
                    plan,
                    estimate,
                    EncodedPlan.of(bytes, estimate.taskBytes() + WORKER_HEAP_PER_PLAN_BYTE * bytes.size()));
        });
    }

    /** Reads a stored job, charging for each step before it is taken. */
    public static Job read(StoredValue content, Permit permit) {
        permit.charge(content.size());
        ByteString bytes = content.whole();
        try {
            permit.charge(WireCost.of(bytes, Job.getDescriptor()).heapBytes());
            return Job.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("the stored job is damaged", e);
        }
    }
}
