package io.xvagrid.scheduler.run;

import com.google.protobuf.ByteString;
import io.xvagrid.scheduler.store.Claim;
import io.xvagrid.scheduler.store.StoreException;
import io.xvagrid.v1.JobProgress;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes one job's progress and checkpoints in the background, so that merging goes on while the store is away. */
final class ProgressSaver {
    private static final Logger log = LoggerFactory.getLogger(ProgressSaver.class);

    private final RunContext context;
    private final Claim claim;

    /** Held during a write; it guards the fields below. */
    private final Semaphore idle = new Semaphore(1);

    private @Nullable JobProgress saved;
    private long tasksInCheckpoint;
    private Instant nextCheckpoint;

    ProgressSaver(RunContext context, Claim claim) {
        this.context = context;
        this.claim = claim;
        this.nextCheckpoint = context.clock().instant().plus(context.checkpointInterval());
    }

    /** Does nothing while an earlier write is under way. The checkpoint is taken on the calling thread. */
    void saveIfDue(JobProgress progress, long tasksMerged, Supplier<ByteString> checkpoint) {
        if (!idle.tryAcquire()) {
            return;
        }
        boolean writing = false;
        try {
            if (tasksMerged > tasksInCheckpoint && !context.clock().instant().isBefore(nextCheckpoint)) {
                ByteString bytes = checkpoint.get();
                inBackground(progress, () -> {
                    boolean held = write(progress, bytes);
                    tasksInCheckpoint = tasksMerged;
                    nextCheckpoint = context.clock().instant().plus(context.checkpointInterval());
                    return held;
                });
                writing = true;
            } else if (!progress.equals(saved)) {
                inBackground(progress, () -> context.store().saveProgress(claim, progress));
                writing = true;
            }
        } finally {
            if (!writing) {
                idle.release();
            }
        }
    }

    /** Waits for an earlier write, which would otherwise overwrite this one. */
    void saveNow(JobProgress progress, ByteString checkpoint) {
        idle.acquireUninterruptibly();
        try {
            write(progress, checkpoint);
        } finally {
            idle.release();
        }
    }

    private boolean write(JobProgress progress, ByteString checkpoint) {
        return context.store().saveCheckpoint(claim, progress, context.planner().version(), checkpoint::writeTo);
    }

    /** A write under a lapsed claim changes nothing; the next sweep stops the run. */
    private void inBackground(JobProgress progress, BooleanSupplier write) {
        context.threads().execute(() -> {
            try {
                if (write.getAsBoolean()) {
                    saved = progress;
                    context.events().stored(claim.jobId());
                }
            } catch (StoreException e) {
                log.debug("The progress of job {} was not saved", claim.jobId(), e);
            } finally {
                idle.release();
            }
        });
    }
}
