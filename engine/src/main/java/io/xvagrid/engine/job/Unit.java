package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.Tails;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.TrainedData;
import io.xvagrid.grid.v1.UnitState;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The progress of one share: which of its steps are out, and what the merged ones gave. Not thread-safe. */
final class Unit {
    private final Share share;
    private final Tails tails;
    private final BitSet handedOut = new BitSet();
    private final BitSet merged = new BitSet();
    private final Map<String, TrainedData> trained = new TreeMap<>();
    private TallyTree tallies;
    private @Nullable Figures figures;

    Unit(Share share, Tails tails, UnitState state) {
        this.share = share;
        this.tails = tails;
        tallies = new TallyTree(share.paths(), tails);
        state.getMergedStepsList().forEach(merged::set);
        handedOut.or(merged);
        state.getTrainedList().forEach(trade -> trained.put(trade.getTrade(), trade));
        state.getSubtreesList().forEach(tallies::add);
        figures = state.hasFigures() ? state.getFigures() : null;
    }

    Share share() {
        return share;
    }

    /** Hands out the next step whose inputs have been merged. */
    OptionalInt nextStep() {
        int step = handedOut.nextClearBit(0);
        int awaited =
                share.isFinishing(step) ? step : Math.min(step, share.batches().size());
        if (step == share.steps() || (!share.isTraining(step) && merged.nextClearBit(0) < awaited)) {
            return OptionalInt.empty();
        }
        handedOut.set(step);
        return OptionalInt.of(step);
    }

    Work work(int step) {
        Work.Builder work = Work.newBuilder().setScenario(share.scenario()).setPaths(share.paths());
        if (share.isTraining(step)) {
            return work.addAllTrainings(share.batches().get(step)).build();
        }
        work.setFirstParty(share.firstParty()).setEndParty(share.endParty()).addAllTrained(trained.values());
        return share.isFinishing(step)
                ? work.setRange(tallies.subtrees().get(0)).build()
                : work.setRange(Subtree.newBuilder()
                                .setFirstBlock(share.firstBlock(step))
                                .setBlocks(share.blocksPerRange()))
                        .build();
    }

    boolean awaits(int step) {
        return handedOut.get(step) && !merged.get(step);
    }

    void merge(int step, WorkDone outcome) {
        if (share.isTraining(step)) {
            outcome.getTrainedList().forEach(trade -> trained.put(trade.getTrade(), trade));
        } else if (step < share.steps() - 1) {
            tallies.add(outcome.getSubtree());
        } else {
            figures = outcome.getFigures();
            trained.clear();
            tallies = new TallyTree(share.paths(), tails);
        }
        merged.set(step);
    }

    boolean isTraining() {
        return merged.nextClearBit(0) < share.batches().size();
    }

    double mergedSeconds() {
        return merged.stream().mapToDouble(share::seconds).sum();
    }

    Optional<Figures> figures() {
        return Optional.ofNullable(figures);
    }

    /** Over the paths so far, until there are figures. */
    Mean runningCva() {
        return tallies.cva();
    }

    UnitState state() {
        UnitState.Builder state =
                UnitState.newBuilder().addAllTrained(trained.values()).addAllSubtrees(tallies.subtrees());
        merged.stream().forEach(state::addMergedSteps);
        figures().ifPresent(state::setFigures);
        return state.build();
    }
}
