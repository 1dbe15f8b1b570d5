package io.xvagrid.cli.grid;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.Plan;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.kernels.Kernels;
import java.util.HashMap;
import java.util.Map;

/**
 * Real partials of one plan at a small part of their cost. Training is done in full. A group's ranges of paths all give the
 * tally of its first block, and its figures are those of a job of one block. Each is worked out once. Not thread-safe.
 */
final class RecordedPartials {
    private final Plan plan;
    private final Map<Work, ByteString> known = new HashMap<>();

    RecordedPartials(Plan plan) {
        this.plan = plan;
    }

    ByteString of(Task task) {
        Work work = WireFormat.parse(Work.parser(), task.getPayload());
        Subtree range = work.getRange();
        Work.Builder cheap = work.toBuilder();
        boolean whole = range.getBlocks() >= PathBlocks.count(work.getPaths());
        if (work.getTrainingsCount() == 0) {
            cheap.setRange(Subtree.newBuilder().setBlocks(1));
            cheap.setPaths(whole ? Math.min(work.getPaths(), PathBlocks.SIZE) : work.getPaths());
        }
        ByteString recorded =
                known.computeIfAbsent(cheap.clone().clearTrained().build(), key -> run(task, cheap.build()));
        if (whole || work.getTrainingsCount() > 0) {
            return recorded;
        }
        // Later fields of an encoded message replace earlier ones. Tallies of the same blocks would never be merged.
        return recorded.concat(WorkDone.newBuilder().setSubtree(range).build().toByteString());
    }

    private ByteString run(Task task, Work work) {
        ByteString real = plan.run(
                        task.toBuilder().setPayload(work.toByteString()).build(), Kernels.fastest(), () -> false)
                .getPayload();
        System.out.println("partial of " + task.getPaths() + " paths: " + real.size() + " bytes");
        return real;
    }
}
