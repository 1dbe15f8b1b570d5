package io.xvagrid.engine.merge;

import com.google.protobuf.ByteString;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.v1.JobResult;
import java.util.Optional;

/** One run of a plan: hands out tasks and merges their partials in any order. Not thread-safe. */
public interface Execution {
    /**
     * The next task, each handed out once; the caller reruns those that are lost. Empty when the rest must wait for a
     * partial, or nothing is left.
     */
    Optional<Task> nextTask();

    /** Takes a task's partial in. Returns false, and changes nothing, if it is not one that is awaited. */
    boolean merge(Partial partial);

    boolean isFinished();

    Progress progress();

    /** The estimated seconds of work, on one core, in tasks that have not been handed out. */
    double pendingSeconds();

    /** All that has been merged, for {@link Plan#resume}. It holds for this engine version only. */
    ByteString checkpoint();

    /** The result, once finished. */
    JobResult result();
}
