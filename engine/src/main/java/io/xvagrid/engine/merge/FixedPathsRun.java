package io.xvagrid.engine.merge;

import io.xvagrid.engine.plan.Capacity;
import io.xvagrid.engine.plan.TaskGroup;
import io.xvagrid.engine.plan.TaskSplitter;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Tails;
import io.xvagrid.grid.v1.Checkpoint;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.GroupState;
import io.xvagrid.grid.v1.Partial;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Hands out and merges all of a plan's tasks at one number of paths. A job has one such run, unless it runs to a precision.
 * Not thread-safe.
 */
final class FixedPathsRun {
    private static final int STEP_BITS = 24;
    private static final int GROUP_BITS = 32;

    private final Checkpoint settings;
    private final List<TaskGroup> groups;
    private final Tails tails;
    private final double seconds;
    private final List<TaskGroupTracker> trackers = new ArrayList<>();

    /** The trackers that are begun and unfinished. The next is begun only when none of these has a task, to bound memory. */
    private final NavigableMap<Integer, TaskGroupTracker> open = new TreeMap<>();

    private Mean finishedCva = Mean.ZERO;
    private double mergedSeconds;
    private double handedOutSeconds;

    FixedPathsRun(PlanData plan, Checkpoint checkpoint) {
        settings = checkpoint.toBuilder().clearGroups().build();
        int scenarios = settings.getProbing() ? 1 : plan.getScenariosCount();
        groups = TaskSplitter.of(
                plan,
                scenarios,
                settings.getPaths(),
                new Capacity(settings.getSlots(), settings.getPartialBytes(), settings.getTaskBytes()));
        tails = Tails.of(settings.getPaths(), plan.getHeading().getPfeLevelsList());
        seconds = groups.stream().mapToDouble(TaskGroup::seconds).sum();
        for (GroupState state : checkpoint.getGroupsList()) {
            mergedSeconds += begin(state).mergedSeconds();
            closeIfFinished(trackers.size() - 1);
        }
        handedOutSeconds = mergedSeconds;
    }

    Checkpoint settings() {
        return settings;
    }

    Optional<Task> nextTask() {
        for (Map.Entry<Integer, TaskGroupTracker> entry : open.entrySet()) {
            OptionalInt step = entry.getValue().nextStep();
            if (step.isPresent()) {
                return Optional.of(task(entry.getKey(), step.getAsInt()));
            }
        }
        if (trackers.size() == groups.size()) {
            return Optional.empty();
        }
        int step = begin(GroupState.getDefaultInstance()).nextStep().orElseThrow();
        return Optional.of(task(trackers.size() - 1, step));
    }

    boolean merge(Partial partial) {
        int place = (int) (partial.getTaskId() >>> STEP_BITS);
        int step = (int) partial.getTaskId() & ((1 << STEP_BITS) - 1);
        TaskGroupTracker tracker = open.get(place);
        if (tracker == null || partial.getTaskId() != id(place, step) || !tracker.awaits(step)) {
            return false;
        }
        tracker.merge(step, partial.getPayload());
        mergedSeconds += tracker.group().seconds(step);
        closeIfFinished(place);
        return true;
    }

    boolean isFinished() {
        return open.isEmpty() && trackers.size() == groups.size();
    }

    Progress progress() {
        Mean cva = open.values().stream().map(TaskGroupTracker::cva).reduce(finishedCva, Mean::plus);
        if (isFinished()) {
            return new Progress("finished", 1, cva.value(), cva.stdErr());
        }
        boolean training = open.isEmpty()
                ? !groups.get(trackers.size()).batches().isEmpty()
                : open.firstEntry().getValue().isTraining();
        double fraction = seconds > 0 ? Math.min(1, mergedSeconds / seconds) : 0;
        return new Progress(training ? "training" : "simulating", fraction, cva.value(), cva.stdErr());
    }

    double pendingSeconds() {
        return Math.max(0, seconds - handedOutSeconds);
    }

    Checkpoint checkpoint() {
        return settings.toBuilder()
                .addAllGroups(trackers.stream().map(TaskGroupTracker::state).toList())
                .build();
    }

    /** Once finished: each scenario's figures, in the order of the counterparties. */
    Map<Integer, List<Figures>> figures() {
        return trackers.stream()
                .flatMap(tracker -> tracker.figures().entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private TaskGroupTracker begin(GroupState state) {
        TaskGroupTracker tracker = new TaskGroupTracker(groups.get(trackers.size()), tails, state);
        open.put(trackers.size(), tracker);
        trackers.add(tracker);
        return tracker;
    }

    private void closeIfFinished(int place) {
        TaskGroupTracker tracker = trackers.get(place);
        if (tracker.isFinished()) {
            open.remove(place);
            finishedCva = finishedCva.plus(tracker.cva());
        }
    }

    private Task task(int place, int step) {
        TaskGroupTracker tracker = trackers.get(place);
        handedOutSeconds += tracker.group().seconds(step);
        return Task.newBuilder()
                .setId(id(place, step))
                .setEstimatedSeconds(tracker.group().seconds(step))
                .setPaths(tracker.group().pathsOf(step))
                .setPartialBytes(tracker.group().partialBytes(step))
                .setPayload(tracker.payload(step))
                .build();
    }

    private long id(int place, int step) {
        return ((long) settings.getRound() << GROUP_BITS | place) << STEP_BITS | step;
    }
}
