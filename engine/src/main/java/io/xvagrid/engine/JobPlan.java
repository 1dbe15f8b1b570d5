package io.xvagrid.engine;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.adjoint.AdjointSweep;
import io.xvagrid.engine.adjoint.paths.RecordedPaths;
import io.xvagrid.engine.exposure.ValueOverflowException;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.JobExecution;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.plan.ScenarioSets;
import io.xvagrid.engine.plan.TaskGroup;
import io.xvagrid.engine.plan.TaskSplitter;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.run.CompiledBook;
import io.xvagrid.engine.run.TaskRunner;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.Checkpoint;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.Training;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The engine's plan. */
final class JobPlan implements Plan {
    /** A netting set's summary in a further scenario, and the row that compares it. */
    private static final long COMPARISON_BYTES = 600;

    private static final int FIXINGS_PER_TRADE = 20;

    private final PlanData data;
    private final TaskRunner runner;

    JobPlan(PlanData data, CompiledBook compiled) {
        this.data = data;
        runner = new TaskRunner(data, compiled);
    }

    @Override
    public ByteString encode() {
        return data.toByteString();
    }

    @Override
    public Estimate estimate() {
        List<BookParty> parties = data.getBooks(0).getPartiesList();
        int paths = data.getHeading().getRun().getPaths();
        List<TaskGroup> groups = TaskSplitter.of(data, data.getScenariosCount(), paths, Capacity.of(1));
        long taskBytes = data.getBooksList().stream()
                .flatMap(book -> TaskSplitter.trainings(book.getPartiesList()))
                .mapToLong(Training::getBytes)
                .max()
                .orElse(0);
        long tallyBytes = 0;
        for (TaskGroup group : groups) {
            List<BookParty> members = data.getBooks(
                            data.getScenarios(group.scenarios().get(0)).getBook())
                    .getPartiesList()
                    .subList(group.firstParty(), group.endParty());
            taskBytes = Math.max(
                    taskBytes, members.stream().mapToLong(TaskSplitter::bytes).sum() + recordedBytes(group, members));
            if (group.ranges() > 1) {
                // Two ranges' tallies, and the message of one.
                tallyBytes = Math.max(
                        tallyBytes,
                        3
                                * TaskSplitter.sets(members)
                                        .mapToLong(BookSet::getTallyBytes)
                                        .sum());
            }
        }
        return new Estimate(
                TaskSplitter.sets(parties).mapToInt(BookSet::getTradesCount).sum(),
                (int) TaskSplitter.sets(parties).count(),
                paths,
                data.getScenarios(0).getGridDaysCount() + 1,
                groups.stream().mapToDouble(TaskGroup::seconds).sum(),
                taskBytes,
                tallyBytes
                        + COMPARISON_BYTES
                                * (data.getScenariosCount() - 1)
                                * TaskSplitter.sets(parties).count()
                        + TaskSplitter.sets(parties)
                                .mapToLong(BookSet::getResultBytes)
                                .sum());
    }

    @Override
    public List<Violation> warnings() {
        return data.getHeading().getWarningsList();
    }

    /** The paths that an adjoint sweep keeps: a vector for each fixing, and some twenty for each currency on each valued day. */
    private long recordedBytes(TaskGroup group, List<BookParty> members) {
        return group.scenarios().stream()
                .map(data::getScenarios)
                .filter(scenario -> scenario.getKind() == Scenario.Kind.KIND_ADJOINT)
                .mapToLong(scenario -> {
                    long trades = ScenarioSets.of(scenario, members).stream()
                            .mapToLong(BookSet::getTradesCount)
                            .sum();
                    long vectors = Math.min(AdjointSweep.MOST_RECORDED, FIXINGS_PER_TRADE * trades)
                            + Math.min(
                                    RecordedPaths.MOST_SHARED,
                                    20L
                                            * scenario.getGridDaysCount()
                                            * scenario.getFrame().getModelsCount());
                    return vectors * Math.min(group.paths(), PathBlocks.SIZE) * Double.BYTES;
                })
                .sum();
    }

    @Override
    public Execution start(int slots) {
        return start(Capacity.of(slots));
    }

    @Override
    public Execution start(Capacity capacity) {
        return new JobExecution(data, JobExecution.first(data, capacity));
    }

    @Override
    public Execution resume(ByteString checkpoint) {
        return new JobExecution(data, WireFormat.parse(Checkpoint.parser(), checkpoint));
    }

    @Override
    public Partial run(Task task, Kernels kernels, BooleanSupplier cancelled) {
        return run(task, kernels, DrawCache.NONE, cancelled);
    }

    @Override
    public Partial run(Task task, Kernels kernels, DrawCache draws, BooleanSupplier cancelled) {
        Runnable checkpoint = () -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the task was cancelled");
            }
        };
        checkpoint.run();
        try {
            WorkDone outcome =
                    runner.run(WireFormat.parse(Work.parser(), task.getPayload()), kernels, draws, checkpoint);
            return Partial.newBuilder()
                    .setTaskId(task.getId())
                    .setPayload(outcome.toByteString())
                    .build();
        } catch (ValueOverflowException overflow) {
            InvalidJobException invalid =
                    InvalidJobException.of("models", Objects.requireNonNull(overflow.getMessage()));
            invalid.initCause(overflow);
            throw invalid;
        }
    }
}
