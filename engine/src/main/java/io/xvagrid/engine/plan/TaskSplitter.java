package io.xvagrid.engine.plan;

import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.grid.v1.Book;
import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.Training;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts a plan's work into {@link TaskGroup}s: by counterparty first, and by paths where that is not enough. It works from
 * estimated seconds on one core, and changes no number of the result.
 */
public final class TaskSplitter {
    /** A task is kept below this where it can be, so that a lost one is soon made good. */
    private static final double LONGEST_SECONDS = 4;

    /** A task is not cut below this for the sake of idle slots. */
    private static final double SHORTEST_SECONDS = 0.02;

    /** Training repeats nothing when it is cut, so it is cut finely to end evenly. */
    private static final int BATCHES_PER_SLOT = 8;

    /** A further group must have work of its own that is at least this share of drawing the paths again. */
    private static final double LEAST_WORK_PER_DRAW = 0.25;

    /** Cutting a group by paths costs a further task to finish it, so one task may be this many times the aim. */
    private static final double UNCUT_OVERRUN = 1.5;

    /** The heap that one group may need. */
    static final long GROUP_BYTES = 256L << 20;

    private final PlanData plan;
    private final int paths;
    private final int slots;
    private final int scenarios;

    private TaskSplitter(PlanData plan, int paths, int slots, int scenarios) {
        this.plan = plan;
        this.paths = paths;
        this.slots = slots;
        this.scenarios = scenarios;
    }

    /** The groups of the first so many scenarios, by counterparty. Bumps share the groups of the job's own scenario. */
    public static List<TaskGroup> of(PlanData plan, int scenarios, int paths, int slots) {
        TaskSplitter splitter = new TaskSplitter(plan, paths, slots, scenarios);
        Map<Integer, List<Integer>> families = IntStream.range(0, scenarios)
                .boxed()
                .collect(Collectors.groupingBy(
                        scenario -> plan.getScenarios(scenario).getKind() == Scenario.Kind.KIND_BUMPED ? 0 : scenario,
                        TreeMap::new,
                        Collectors.toList()));
        return families.values().stream()
                .flatMap(family -> splitter.groups(family).stream())
                .toList();
    }

    public static long bytes(BookParty party) {
        return party.getSetsList().stream()
                .mapToLong(set -> set.getWorkingBytes() + 2 * set.getTallyBytes())
                .sum();
    }

    /** Splits scenarios that have one book into runs of counterparties of about equal cost. */
    private List<TaskGroup> groups(List<Integer> family) {
        Book book = plan.getBooks(plan.getScenarios(family.get(0)).getBook());
        List<BookParty> parties = book.getPartiesList();
        double drawSeconds = book.getSharedSecondsPerPath() * paths;
        double seconds = parties.stream().mapToDouble(this::seconds).sum();
        int count = groupCount(parties, seconds, drawSeconds);
        double rangeSeconds = rangeSeconds(seconds + count * drawSeconds, count);
        double batchSeconds = batchSeconds(parties) / family.size();
        List<TaskGroup> groups = new ArrayList<>();
        double covered = 0;
        for (int first = 0, end = 0; first < parties.size(); first = end) {
            // A counterparty joins this group if more than half of it falls within the group's part of the total.
            double until = seconds * (groups.size() + 1) / count;
            boolean lastGroup = groups.size() == count - 1;
            do {
                covered += seconds(parties.get(end++));
            } while (end < parties.size() && (lastGroup || covered + seconds(parties.get(end)) / 2 < until));
            groups.add(group(family, book, first, end, rangeSeconds, batchSeconds));
        }
        return groups;
    }

    /** Every group draws the paths again, so there are only as many as the slots, the heap and the task length need. */
    private int groupCount(List<BookParty> parties, double seconds, double drawSeconds) {
        double forShortTasks = seconds / PathBlocks.count(paths) / LONGEST_SECONDS;
        double forHeap = parties.stream().mapToLong(TaskSplitter::bytes).sum() / (double) GROUP_BYTES;
        double needed = Math.max(forShortTasks, forHeap);
        double worthDrawing = seconds / Math.max(SHORTEST_SECONDS, drawSeconds * LEAST_WORK_PER_DRAW);
        double fullWaves = Math.ceil(needed / slotsPerScenario()) * slotsPerScenario();
        double wanted =
                needed > slotsPerScenario() ? fullWaves : Math.max(needed, Math.min(slotsPerScenario(), worthDrawing));
        return (int) Math.max(1, Math.min(parties.size(), Math.ceil(wanted)));
    }

    /** The length to aim a simulation task at. Where paths must fill the slots, two tasks for each end more evenly. */
    private double rangeSeconds(double totalSeconds, int groups) {
        int tasksPerSlot = groups >= slotsPerScenario() ? 1 : 2;
        return clamp(totalSeconds / slotsPerScenario() / tasksPerSlot);
    }

    /** The length to aim a training task at. */
    private double batchSeconds(List<BookParty> parties) {
        return clamp(
                trainings(parties).mapToDouble(Training::getSeconds).sum() / slotsPerScenario() / BATCHES_PER_SLOT);
    }

    private double slotsPerScenario() {
        return (double) slots / scenarios;
    }

    private TaskGroup group(
            List<Integer> family, Book book, int first, int end, double rangeSeconds, double batchSeconds) {
        List<BookParty> parties = book.getPartiesList().subList(first, end);
        double setup = sets(parties).mapToDouble(BookSet::getSetupSeconds).sum();
        double perPath = book.getSharedSecondsPerPath()
                + sets(parties).mapToDouble(BookSet::getSecondsPerPath).sum();
        long tallyBytes = sets(parties).mapToLong(BookSet::getTallyBytes).sum();
        boolean hedge = plan.getScenarios(family.get(0)).getKind() == Scenario.Kind.KIND_HEDGE;
        // A hedge's quantiles need all its paths in one task.
        int blocks = blocksPerRange(hedge ? 0 : perPath, rangeSeconds);
        return new TaskGroup(
                family, first, end, paths, batches(parties, batchSeconds), blocks, setup, perPath, tallyBytes);
    }

    /** The largest power of two of blocks that fits the aim; or all of them, if that is only a little longer. */
    private int blocksPerRange(double secondsPerPath, double rangeSeconds) {
        boolean whole = secondsPerPath * paths <= Math.min(LONGEST_SECONDS, UNCUT_OVERRUN * rangeSeconds);
        int blocks = 1;
        while (blocks < PathBlocks.count(paths)
                && (whole || 2.0 * blocks * PathBlocks.SIZE * secondsPerPath <= rangeSeconds)) {
            blocks *= 2;
        }
        return blocks;
    }

    private static List<List<Training>> batches(List<BookParty> parties, double batchSeconds) {
        List<List<Training>> batches = new ArrayList<>();
        double filled = Double.POSITIVE_INFINITY;
        for (Training training : trainings(parties).toList()) {
            if (filled + training.getSeconds() > batchSeconds) {
                batches.add(new ArrayList<>());
                filled = 0;
            }
            batches.get(batches.size() - 1).add(training);
            filled += training.getSeconds();
        }
        return batches;
    }

    private double seconds(BookParty party) {
        return party.getSetsList().stream()
                .mapToDouble(set -> set.getSetupSeconds() + set.getSecondsPerPath() * paths)
                .sum();
    }

    private static double clamp(double seconds) {
        return Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, seconds));
    }

    public static Stream<BookSet> sets(List<BookParty> parties) {
        return parties.stream().flatMap(party -> party.getSetsList().stream());
    }

    public static Stream<Training> trainings(List<BookParty> parties) {
        return sets(parties).flatMap(set -> set.getTrainingsList().stream());
    }
}
