package io.xvagrid.engine;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.plan.Planner;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.run.CompiledBook;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.v1.Job;
import java.util.List;

/** The way into the engine: a job becomes a {@link Plan}, whose tasks may run anywhere. */
public final class Engine {
    /** Changes whenever any job's bits may change. Only equal versions may share plans, tasks and checkpoints. */
    public static final String VERSION = "1.3.0";

    private Engine() {}

    /** Finds every error and warning, and simulates nothing. */
    public static Findings validate(Job job) {
        try {
            return new Findings(
                    List.of(),
                    Planner.plan(job, VERSION, PlanningThreads.NONE)
                            .data()
                            .getHeading()
                            .getWarningsList());
        } catch (InvalidJobException invalid) {
            return new Findings(invalid.violations(), invalid.doubts());
        }
    }

    /**
     * Validates and calibrates a job.
     *
     * @throws InvalidJobException with everything that is wrong with it
     */
    public static Plan plan(Job job) {
        return plan(job, PlanningThreads.NONE);
    }

    /** The same plan, made sooner where the book is large. */
    public static Plan plan(Job job, PlanningThreads threads) {
        return new JobPlan(Planner.plan(job, VERSION, threads).data(), CompiledBook.NONE);
    }

    /** The same plan for a caller that runs its tasks itself. It holds the compiled trades, so that they need not. */
    public static Plan planToRunHere(Job job, PlanningThreads threads) {
        Planner.Planned planned = Planner.plan(job, VERSION, threads);
        return new JobPlan(planned.data(), new CompiledBook(planned.resolved().counterparties()));
    }

    /**
     * Reads what {@link Plan#encode()} wrote.
     *
     * @throws IllegalArgumentException if it is no plan of this version
     */
    public static Plan load(ByteString encoded) {
        PlanData data = WireFormat.parse(PlanData.parser(), encoded);
        if (!data.getEngineVersion().equals(VERSION)) {
            throw new IllegalArgumentException(
                    "the plan is of engine version " + data.getEngineVersion() + ", and this is " + VERSION);
        }
        return new JobPlan(data, CompiledBook.NONE);
    }
}
