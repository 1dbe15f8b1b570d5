package io.xvagrid.engine;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.merge.Execution;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A calibrated job, ready to be split into tasks. Immutable and thread-safe. */
public interface Plan {
    /** What a worker needs to run this plan's tasks. Equal jobs give equal bytes. */
    ByteString encode();

    Estimate estimate();

    /** What validation found that does not stop the job. */
    List<Violation> warnings();

    /** Splits the work for about this many tasks at a time. The split changes no bit of the result. */
    Execution start(int slots);

    /** The same, for a caller that knows its heap. */
    default Execution start(Capacity capacity) {
        return start(capacity.slots());
    }

    /** Carries on from {@link Execution#checkpoint()}. Tasks that were out but not merged are handed out again. */
    Execution resume(ByteString checkpoint);

    /**
     * Runs one task on the calling thread.
     *
     * @param cancelled polled often; once it is true, {@link java.util.concurrent.CancellationException} is thrown
     * @throws InvalidJobException if the job's own inputs make its values overflow, which no retry mends
     */
    Partial run(Task task, Kernels kernels, BooleanSupplier cancelled);

    /** The same, for a caller that lives long enough to gain from keeping draws between tasks and jobs. */
    default Partial run(Task task, Kernels kernels, DrawCache draws, BooleanSupplier cancelled) {
        return run(task, kernels, cancelled);
    }
}
