package io.xvagrid.engine.merge;

import com.google.protobuf.ByteString;
import io.xvagrid.engine.analytics.Comparisons;
import io.xvagrid.engine.plan.TaskGroup;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.GroupState;
import io.xvagrid.grid.v1.ScenarioState;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Tracks the tasks of one group of counterparties: handed out, merged, finished. It keeps what the merged ones gave, until
 * the group's later tasks have used it. Not thread-safe.
 */
final class TaskGroupTracker {
    private final TaskGroup group;
    private final BitSet handedOut = new BitSet();
    private final BitSet merged = new BitSet();
    /** An encoded {@link Work} with the fits alone. */
    private ByteString fits;

    private final List<TallyTree> tallies = new ArrayList<>();

    /** By scenario. */
    private final Map<Integer, Figures> figures = new TreeMap<>();

    TaskGroupTracker(TaskGroup group, Tails tails, GroupState state) {
        this.group = group;
        state.getMergedStepsList().forEach(merged::set);
        handedOut.or(merged);
        fits = state.getFits();
        group.scenarios().forEach(scenario -> tallies.add(new TallyTree(group.paths(), tails)));
        for (int place = 0; place < state.getScenariosCount(); place++) {
            state.getScenarios(place).getSubtreesList().forEach(tallies.get(place)::add);
            if (state.getScenarios(place).hasFigures()) {
                figures.put(
                        group.scenarios().get(place), state.getScenarios(place).getFigures());
            }
        }
    }

    TaskGroup group() {
        return group;
    }

    /** Hands out the first step whose inputs have been merged. */
    OptionalInt nextStep() {
        int step = handedOut.nextClearBit(0);
        while (step < group.steps() && group.isFinishing(step) && merged.nextClearBit(step - group.ranges()) < step) {
            step = handedOut.nextClearBit(step + 1);
        }
        if (step == group.steps() || (!group.isTraining(step) && isTraining())) {
            return OptionalInt.empty();
        }
        handedOut.set(step);
        return OptionalInt.of(step);
    }

    /** An encoded {@link Work}. Encoded messages join by concatenation, so all tasks share the bytes of the fits. */
    ByteString payload(int step) {
        ByteString work = work(step).toByteString();
        return group.isTraining(step) ? work : fits.concat(work);
    }

    private Work work(int step) {
        Work.Builder work = Work.newBuilder().setPaths(group.paths());
        if (group.isTraining(step)) {
            return work.setScenario(group.scenarios().get(0))
                    .addAllTrainings(group.batches().get(step))
                    .build();
        }
        int scenario = group.scenarios().get(group.place(step));
        Subtree range = group.isFinishing(step)
                ? tallies.get(group.place(step)).subtrees().get(0)
                : Subtree.newBuilder()
                        .setFirstBlock(group.firstBlock(step))
                        .setBlocks(group.blocksPerRange())
                        .build();
        return work.setScenario(scenario)
                .setFirstParty(group.firstParty())
                .setEndParty(group.endParty())
                .setRange(range)
                .build();
    }

    boolean awaits(int step) {
        return handedOut.get(step) && !merged.get(step);
    }

    /** Takes an encoded {@link WorkDone}. */
    void merge(int step, ByteString done) {
        WorkDone outcome = WireFormat.parse(WorkDone.parser(), done);
        if (group.isTraining(step)) {
            fits = fits.concat(done);
        } else if (group.givesFigures(step)) {
            figures.put(group.scenarios().get(group.place(step)), outcome.getFigures());
            tallies.get(group.place(step)).clear();
        } else {
            tallies.get(group.place(step)).add(outcome.getSubtree());
        }
        merged.set(step);
        if (isFinished()) {
            fits = ByteString.EMPTY;
        }
    }

    boolean isTraining() {
        return merged.nextClearBit(0) < group.batches().size();
    }

    boolean isFinished() {
        return figures.size() == group.scenarios().size();
    }

    double mergedSeconds() {
        return merged.stream().mapToDouble(group::seconds).sum();
    }

    Map<Integer, Figures> figures() {
        return figures;
    }

    /** Of the job's own scenario, over the paths so far. */
    Mean cva() {
        Figures own = figures.get(0);
        if (own != null) {
            return Comparisons.totalCva(List.of(own));
        }
        return group.scenarios().get(0) == 0 ? tallies.get(0).cva() : Mean.ZERO;
    }

    GroupState state() {
        GroupState.Builder state = GroupState.newBuilder().setFits(fits);
        merged.stream().forEach(state::addMergedSteps);
        for (int place = 0; place < tallies.size(); place++) {
            ScenarioState.Builder scenario = state.addScenariosBuilder()
                    .addAllSubtrees(tallies.get(place).subtrees());
            Optional.ofNullable(figures.get(group.scenarios().get(place))).ifPresent(scenario::setFigures);
        }
        return state.build();
    }
}
