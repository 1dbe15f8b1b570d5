package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.Tails;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.ScenarioState;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.TrainedData;
import io.xvagrid.grid.v1.UnitState;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The progress of one share: which of its steps are out, and what the merged ones gave. Not thread-safe. */
final class Unit {
    private final Share share;
    private final BitSet handedOut = new BitSet();
    private final BitSet merged = new BitSet();
    private final List<TrainedData> trained;
    private final List<TallyTree> tallies = new ArrayList<>();

    /** By scenario. */
    private final Map<Integer, Figures> figures = new TreeMap<>();

    Unit(Share share, Tails tails, UnitState state) {
        this.share = share;
        state.getMergedStepsList().forEach(merged::set);
        handedOut.or(merged);
        trained = new ArrayList<>(state.getTrainedList());
        share.scenarios().forEach(scenario -> tallies.add(new TallyTree(share.paths(), tails)));
        for (int place = 0; place < state.getScenariosCount(); place++) {
            state.getScenarios(place).getSubtreesList().forEach(tallies.get(place)::add);
            if (state.getScenarios(place).hasFigures()) {
                figures.put(
                        share.scenarios().get(place), state.getScenarios(place).getFigures());
            }
        }
    }

    Share share() {
        return share;
    }

    /** Hands out the first step whose inputs have been merged. */
    OptionalInt nextStep() {
        int step = handedOut.nextClearBit(0);
        while (step < share.steps() && share.isFinishing(step) && merged.nextClearBit(step - share.ranges()) < step) {
            step = handedOut.nextClearBit(step + 1);
        }
        if (step == share.steps() || (!share.isTraining(step) && isTraining())) {
            return OptionalInt.empty();
        }
        handedOut.set(step);
        return OptionalInt.of(step);
    }

    Work work(int step) {
        Work.Builder work = Work.newBuilder().setPaths(share.paths());
        if (share.isTraining(step)) {
            return work.addAllScenarios(share.scenarios())
                    .addAllTrainings(share.batches().get(step))
                    .build();
        }
        int scenario = share.scenarios().get(share.place(step));
        Subtree range = share.isFinishing(step)
                ? tallies.get(share.place(step)).subtrees().get(0)
                : Subtree.newBuilder()
                        .setFirstBlock(share.firstBlock(step))
                        .setBlocks(share.blocksPerRange())
                        .build();
        return work.addScenarios(scenario)
                .setFirstParty(share.firstParty())
                .setEndParty(share.endParty())
                .addAllTrained(trainedFor(scenario))
                .setRange(range)
                .build();
    }

    boolean awaits(int step) {
        return handedOut.get(step) && !merged.get(step);
    }

    void merge(int step, WorkDone outcome) {
        if (share.isTraining(step)) {
            trained.addAll(outcome.getTrainedList());
        } else if (share.givesFigures(step)) {
            figures.put(share.scenarios().get(share.place(step)), outcome.getFigures());
            tallies.get(share.place(step)).clear();
        } else {
            tallies.get(share.place(step)).add(outcome.getSubtree());
        }
        merged.set(step);
        if (isFinished()) {
            trained.clear();
        }
    }

    boolean isTraining() {
        return merged.nextClearBit(0) < share.batches().size();
    }

    boolean isFinished() {
        return figures.size() == share.scenarios().size();
    }

    double mergedSeconds() {
        return merged.stream().mapToDouble(share::seconds).sum();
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
        return share.scenarios().get(0) == 0 ? tallies.get(0).cva() : Mean.ZERO;
    }

    UnitState state() {
        UnitState.Builder state = UnitState.newBuilder().addAllTrained(trained);
        merged.stream().forEach(state::addMergedSteps);
        for (int place = 0; place < tallies.size(); place++) {
            ScenarioState.Builder scenario = state.addScenariosBuilder()
                    .addAllSubtrees(tallies.get(place).subtrees());
            Optional.ofNullable(figures.get(share.scenarios().get(place))).ifPresent(scenario::setFigures);
        }
        return state.build();
    }

    /** A trade that a scenario leaves as it was has only the first scenario's training. */
    private Collection<TrainedData> trainedFor(int scenario) {
        Map<String, TrainedData> byTrade = new TreeMap<>();
        for (int source : List.of(share.scenarios().get(0), scenario)) {
            trained.stream()
                    .filter(data -> data.getScenario() == source)
                    .forEach(data -> byTrade.put(data.getTrade(), data));
        }
        return byTrade.values();
    }
}
