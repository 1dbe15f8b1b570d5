package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Mean;
import io.xvagrid.engine.exposure.Tails;
import io.xvagrid.grid.v1.Checkpoint;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Task;
import io.xvagrid.grid.v1.UnitState;
import io.xvagrid.grid.v1.WorkDone;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One pass over a plan's scenarios at one number of paths. Not thread-safe. */
final class Round {
    private static final int STEP_BITS = 24;
    private static final int UNIT_BITS = 32;

    private final Checkpoint settings;
    private final List<Share> shares;
    private final Tails tails;
    private final double seconds;
    private final List<Unit> units = new ArrayList<>();

    /** The units that are begun and unfinished. The next is begun only when none of these has a task, to bound memory. */
    private final NavigableMap<Integer, Unit> open = new TreeMap<>();

    private Mean finishedCva = Mean.ZERO;
    private double mergedSeconds;
    private double handedOutSeconds;

    Round(PlanData plan, Checkpoint checkpoint) {
        settings = checkpoint.toBuilder().clearUnits().build();
        int scenarios = settings.getProbing() ? 1 : plan.getScenariosCount();
        shares = Split.of(plan, scenarios, settings.getPaths(), settings.getSlots());
        tails = Tails.of(settings.getPaths(), plan.getHeading().getPfeLevelsList());
        seconds = shares.stream().mapToDouble(Share::seconds).sum();
        for (UnitState state : checkpoint.getUnitsList()) {
            mergedSeconds += begin(state).mergedSeconds();
            closeIfFinished(units.size() - 1);
        }
        handedOutSeconds = mergedSeconds;
    }

    Checkpoint settings() {
        return settings;
    }

    Optional<Task> nextTask() {
        for (Map.Entry<Integer, Unit> entry : open.entrySet()) {
            OptionalInt step = entry.getValue().nextStep();
            if (step.isPresent()) {
                return Optional.of(task(entry.getKey(), step.getAsInt()));
            }
        }
        if (units.size() == shares.size()) {
            return Optional.empty();
        }
        int step = begin(UnitState.getDefaultInstance()).nextStep().orElseThrow();
        return Optional.of(task(units.size() - 1, step));
    }

    boolean merge(Partial partial) {
        int place = (int) (partial.getTaskId() >>> STEP_BITS);
        int step = (int) partial.getTaskId() & ((1 << STEP_BITS) - 1);
        Unit unit = open.get(place);
        if (unit == null || partial.getTaskId() != id(place, step) || !unit.awaits(step)) {
            return false;
        }
        unit.merge(step, Wire.parse(WorkDone.parser(), partial.getPayload()));
        mergedSeconds += unit.share().seconds(step);
        closeIfFinished(place);
        return true;
    }

    boolean isFinished() {
        return open.isEmpty() && units.size() == shares.size();
    }

    Progress progress() {
        Mean cva = open.values().stream().map(Unit::cva).reduce(finishedCva, Mean::plus);
        if (isFinished()) {
            return new Progress("finished", 1, cva.value(), cva.stdErr());
        }
        boolean training = open.isEmpty()
                ? !shares.get(units.size()).batches().isEmpty()
                : open.firstEntry().getValue().isTraining();
        double fraction = seconds > 0 ? Math.min(1, mergedSeconds / seconds) : 0;
        return new Progress(training ? "training" : "simulating", fraction, cva.value(), cva.stdErr());
    }

    double pendingSeconds() {
        return Math.max(0, seconds - handedOutSeconds);
    }

    Checkpoint checkpoint() {
        return settings.toBuilder()
                .addAllUnits(units.stream().map(Unit::state).toList())
                .build();
    }

    /** Once finished: each scenario's figures, in the order of the counterparties. */
    Map<Integer, List<Figures>> figures() {
        return units.stream()
                .flatMap(unit -> unit.figures().entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private Unit begin(UnitState state) {
        Unit unit = new Unit(shares.get(units.size()), tails, state);
        open.put(units.size(), unit);
        units.add(unit);
        return unit;
    }

    private void closeIfFinished(int place) {
        Unit unit = units.get(place);
        if (unit.isFinished()) {
            open.remove(place);
            finishedCva = finishedCva.plus(unit.cva());
        }
    }

    private Task task(int place, int step) {
        Unit unit = units.get(place);
        handedOutSeconds += unit.share().seconds(step);
        return Task.newBuilder()
                .setId(id(place, step))
                .setEstimatedSeconds(unit.share().seconds(step))
                .setPaths(unit.share().pathsOf(step))
                .setPartialBytes(unit.share().partialBytes(step))
                .setPayload(unit.work(step).toByteString())
                .build();
    }

    private long id(int place, int step) {
        return ((long) settings.getRound() << UNIT_BITS | place) << STEP_BITS | step;
    }
}
