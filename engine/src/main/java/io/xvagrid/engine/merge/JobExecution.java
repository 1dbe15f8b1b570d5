package io.xvagrid.engine.merge;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.analytics.Comparisons;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.grid.v1.Checkpoint;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Simulation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Runs a plan in one round or, to a precision, in rounds of doubling paths until the job's own scenario meets it. */
public final class JobExecution implements Execution {
    private final PlanData plan;
    private FixedPathsRun run;

    public JobExecution(PlanData plan, Checkpoint checkpoint) {
        this.plan = plan;
        run = new FixedPathsRun(plan, checkpoint);
        advance();
    }

    public static Checkpoint first(PlanData plan, Capacity capacity) {
        int most = plan.getHeading().getRun().getPaths();
        boolean probing = simulation(plan).hasPrecision() && most > PathBlocks.FIRST_ROUND;
        return Checkpoint.newBuilder()
                .setSlots(capacity.slots())
                .setPartialBytes(capacity.partialBytes())
                // What further scenarios record or train is not in the estimates, so they get no more than a worker's.
                .setTaskBytes(plan.getScenariosCount() == 1 ? capacity.taskBytes() : 0)
                .setPaths(probing ? PathBlocks.FIRST_ROUND : most)
                .setProbing(probing)
                .build();
    }

    @Override
    public Optional<Task> nextTask() {
        return run.nextTask();
    }

    @Override
    public boolean merge(Partial partial) {
        boolean merged = run.merge(partial);
        advance();
        return merged;
    }

    @Override
    public boolean isFinished() {
        return run.isFinished();
    }

    @Override
    public Progress progress() {
        return run.progress();
    }

    @Override
    public double pendingSeconds() {
        return run.pendingSeconds();
    }

    @Override
    public ByteString checkpoint() {
        return run.checkpoint().toByteString();
    }

    @Override
    public JobResult result() {
        if (!isFinished()) {
            throw new IllegalStateException("the job has not finished");
        }
        JobResult.Builder result = ResultAssembler.assemble(plan, run.figures());
        result.getRunBuilder().setPaths(run.settings().getPaths());
        if (simulation(plan).hasPrecision() && !isPrecise()) {
            Mean cva = totalCva();
            result.addWarningsBuilder()
                    .setField("simulation.precision")
                    .setDescription(String.format(
                            Locale.ROOT,
                            "was not met: at the cap of %d paths the relative standard error of CVA is %.2g",
                            run.settings().getPaths(),
                            cva.stdErr() / Math.abs(cva.value())));
        }
        return result.build();
    }

    private void advance() {
        while (run.isFinished() && run.settings().getProbing()) {
            boolean precise = isPrecise();
            if (precise && plan.getScenariosCount() == 1) {
                return;
            }
            Checkpoint last = run.settings();
            int most = plan.getHeading().getRun().getPaths();
            int paths = precise ? last.getPaths() : Math.min(most, 2 * last.getPaths());
            run = new FixedPathsRun(
                    plan,
                    last.toBuilder()
                            .setRound(last.getRound() + 1)
                            .setPaths(paths)
                            .setProbing(!precise && paths < most)
                            .build());
        }
    }

    private boolean isPrecise() {
        Mean cva = totalCva();
        return cva.stdErr() <= simulation(plan).getPrecision().getCvaRelativeStdErr() * Math.abs(cva.value());
    }

    private Mean totalCva() {
        return Comparisons.totalCva(run.figures().getOrDefault(0, List.of()));
    }

    private static Simulation simulation(PlanData plan) {
        return plan.getScenarios(0).getFrame().getSimulation();
    }
}
