package io.xvagrid.cli.grid;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.Estimate;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.merge.Progress;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A job of one task, handed out over and over. Each partial gets the engine's own merge, and is then dropped. */
record EndlessPlan(Plan once) implements Plan {
    @Override
    public ByteString encode() {
        return once.encode();
    }

    @Override
    public Estimate estimate() {
        return once.estimate();
    }

    @Override
    public List<Violation> warnings() {
        return once.warnings();
    }

    @Override
    public Execution resume(ByteString checkpoint) {
        return start(1);
    }

    @Override
    public Partial run(Task task, Kernels kernels, BooleanSupplier cancelled) {
        return once.run(task, kernels, cancelled);
    }

    @Override
    public Execution start(int slots) {
        Task task = once.start(1).nextTask().orElseThrow();
        return new Execution() {
            private long handedOut;

            @Override
            public Optional<Task> nextTask() {
                return Optional.of(task.toBuilder().setId(handedOut++).build());
            }

            @Override
            public boolean merge(Partial partial) {
                Execution fresh = once.start(1);
                long id = fresh.nextTask().orElseThrow().getId();
                return fresh.merge(partial.toBuilder().setTaskId(id).build()) && fresh.isFinished();
            }

            @Override
            public boolean isFinished() {
                return false;
            }

            @Override
            public Progress progress() {
                return new Progress("simulating", 0, 0, 0);
            }

            @Override
            public double pendingSeconds() {
                return 0;
            }

            @Override
            public ByteString checkpoint() {
                return ByteString.EMPTY;
            }

            @Override
            public JobResult result() {
                throw new IllegalStateException("the job has no end");
            }
        };
    }
}
