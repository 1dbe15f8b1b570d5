package io.xvagrid.engine.plan;

import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.grid.v1.Book;
import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.Training;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts a plan's work into {@link TaskGroup}s: by counterparty and by paths. Each group of
 * counterparties draws the paths again, and each range of paths sets up its trades again, so it picks the cut that ends soonest. It works from
 * estimated seconds on one core, and changes no number of the result.
 */
public final class TaskSplitter {
    /** A task is kept below this where it can be, so that a lost one is soon made good. */
    private static final double LONGEST_SECONDS = 8;

    /** Training is not cut below this for the sake of idle slots. */
    private static final double SHORTEST_SECONDS = 0.02;

    /** Training repeats nothing when it is cut, so it is cut finely to end evenly. */
    private static final int BATCHES_PER_SLOT = 8;

    /** The adjoint sweep's work, as a multiple of a plain simulation's. */
    private static final double SWEEP_EFFORT = 5;

    /** What handing out and merging any task costs. */
    private static final double TASK_SECONDS = 0.005;

    /** What it costs to receive and merge a tally. A job's merges run one at a time. */
    private static final double MERGE_SECONDS_PER_BYTE = 5e-9;

    /** A task may take this many times as long as merging one tally from every slot, so that merging keeps up. */
    private static final double MERGE_HEADROOM = 10;

    /** Groups are equal in cost and not in sets, so the largest tally is about this many times the mean. */
    private static final double UNEVEN_TALLIES = 1.5;

    private static final int DRIFTING_RANGES = 32;

    /** What a second of every slot's time, or of merging, counts for, beside a second of waiting. */
    private static final double WORK_CHARGE = 0.25;

    /** The numbers of tasks for each slot that are tried. */
    private static final List<Double> WAVES =
            List.of(0.0, 0.125, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 16.0, 32.0, 64.0);

    /** The heap that one group may need. */
    static final long GROUP_BYTES = 256L << 20;

    private final PlanData plan;
    private final int paths;
    private final int slots;
    private final int scenarios;
    private final long partialBytes;

    private TaskSplitter(PlanData plan, int paths, int slots, int scenarios, long partialBytes) {
        this.partialBytes = partialBytes;
        this.plan = plan;
        this.paths = paths;
        this.slots = slots;
        // The sweep's tasks are the longest, so it is cut as if it had every slot.
        this.scenarios = (int) Math.max(
                1,
                plan.getScenariosList().stream()
                        .limit(scenarios)
                        .filter(scenario -> scenario.getKind() != Scenario.Kind.KIND_ADJOINT)
                        .filter(scenario -> !ScenarioSets.of(
                                        scenario,
                                        plan.getBooks(scenario.getBook()).getPartiesList())
                                .isEmpty())
                        .count());
    }

    /** The groups of the first so many scenarios, by counterparty. Moved markets share the groups of the job's own scenario.
     *
     * @param partialBytes the heap for the partials of the tasks that are out
     */
    public static List<TaskGroup> of(PlanData plan, int scenarios, int paths, int slots, long partialBytes) {
        TaskSplitter splitter = new TaskSplitter(plan, paths, slots, scenarios, partialBytes);
        Map<Integer, List<Integer>> families = IntStream.range(0, scenarios)
                .boxed()
                .collect(Collectors.groupingBy(
                        scenario -> ScenarioSets.followsBase(plan.getScenarios(scenario)) ? 0 : scenario,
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

    /** How a book is cut: into so many groups of counterparties, and each group's paths into ranges of so many blocks. */
    private record Cut(int groups, int blocksPerRange) {}

    /**
     * A book's estimated seconds.
     *
     * @param draws for all the paths; every group pays them again
     * @param setup every range of paths pays it again
     * @param valuation on all the paths, which no cut repeats
     * @param largestShare of the setup and valuation that one counterparty has
     * @param fitBytes that go out to every range of paths
     * @param tallyBytes that come back from every range, if there are several
     */
    private record Costs(
            double draws, double setup, double valuation, double largestShare, long fitBytes, long tallyBytes) {}

    /** Splits scenarios that have one book into runs of counterparties of about equal cost. */
    private List<TaskGroup> groups(List<Integer> family) {
        Book book = plan.getBooks(plan.getScenarios(family.get(0)).getBook());
        List<BookParty> parties = book.getPartiesList();
        double seconds = parties.stream().mapToDouble(this::seconds).sum();
        // A hedge's quantiles need all its paths in one task.
        boolean hedge = plan.getScenarios(family.get(0)).getKind() == Scenario.Kind.KIND_HEDGE;
        Cut cut = hedge ? new Cut(1, allBlocks()) : bestCut(book, seconds);
        double batchSeconds = batchSeconds(parties);

        List<TaskGroup> groups = new ArrayList<>();
        double covered = 0;
        for (int first = 0, end = 0; first < parties.size(); first = end) {
            // A counterparty joins this group if more than half of it falls within the group's part of the total.
            double until = seconds * (groups.size() + 1) / cut.groups();
            boolean lastGroup = groups.size() == cut.groups() - 1;
            do {
                covered += seconds(parties.get(end++));
            } while (end < parties.size() && (lastGroup || covered + seconds(parties.get(end)) / 2 < until));
            groups.add(group(family, book, first, end, cut.blocksPerRange(), batchSeconds));
        }
        return groups;
    }

    /** Tries each length of range, with as few groups as the heap allows and with as many as fill one wave of slots or more. */
    private Cut bestCut(Book book, double seconds) {
        List<BookParty> parties = book.getPartiesList();
        double setup = sets(parties).mapToDouble(BookSet::getSetupSeconds).sum();
        double largest = parties.stream().mapToDouble(this::seconds).max().orElse(0);
        Costs costs = new Costs(
                book.getSharedSecondsPerPath() * paths,
                setup,
                seconds - setup,
                seconds > 0 ? largest / seconds : 1,
                trainings(parties).mapToLong(Training::getFitBytes).sum(),
                tallyBytes(parties));
        double forHeap =
                Math.ceil(parties.stream().mapToLong(TaskSplitter::bytes).sum() / (double) GROUP_BYTES);
        List<Cut> cuts = new ArrayList<>();
        for (int blocks = allBlocks(); blocks > 0; blocks /= 2) {
            for (double waves : WAVES) {
                double groups = Math.max(forHeap, Math.floor(waves * slotsPerScenario() / ranges(blocks)));
                cuts.add(new Cut((int) Math.max(1, Math.min(parties.size(), groups)), blocks));
            }
        }
        return Collections.min(cuts, Comparator.comparingDouble(cut -> price(cut, costs)));
    }

    /** The seconds until a cut ends, with charges for the work that it takes from other jobs and for over-long tasks. */
    private double price(Cut cut, Costs costs) {
        int ranges = ranges(cut.blocksPerRange());
        double pathShare = Math.min(1, (double) cut.blocksPerRange() * PathBlocks.SIZE / paths);
        double largestShare = Math.max(1.0 / cut.groups(), costs.largestShare());
        double longest = TASK_SECONDS
                + costs.draws() * pathShare
                + largestShare * (costs.setup() + costs.valuation() * pathShare);
        double tasks = (double) cut.groups() * ranges;
        double work = tasks * TASK_SECONDS + cut.groups() * costs.draws() + ranges * costs.setup() + costs.valuation();
        double taskBytes = ranges == 1 ? 0 : (double) (costs.fitBytes() + costs.tallyBytes()) / cut.groups();
        double heldBytes = ranges == 1 ? 1 : UNEVEN_TALLIES * (double) Math.max(1, costs.tallyBytes()) / cut.groups();
        // Tasks are held back once they fill the heap for partials, and so are those of other jobs.
        double usable = Math.min(slots, Math.max(1, partialBytes / heldBytes)) / scenarios;
        double simulating = longest;
        if (tasks > usable) {
            // A few long tasks end in waves. Many ranges drift apart, and the last ones leave slots idle for half a
            // task.
            double inWaves = Math.ceil(tasks / usable) * work / tasks;
            simulating = Math.max(longest, ranges > DRIFTING_RANGES ? work / usable + longest / 2 : inWaves);
        }
        // The last wave's tallies are merged once the simulation has ended, and the others meanwhile.
        double mergingWave = MERGE_SECONDS_PER_BYTE * taskBytes * Math.min(tasks, usable) * scenarios;
        double merging = MERGE_SECONDS_PER_BYTE * taskBytes * tasks * scenarios;
        double merged = Math.max(simulating + mergingWave, longest + merging);
        // A further task for each group turns its merged ranges into figures.
        double finishing =
                ranges == 1 ? 0 : TASK_SECONDS + costs.setup() * Math.max(largestShare, 1 / slotsPerScenario());
        double overLong = Math.max(0, longest - Math.max(LONGEST_SECONDS, MERGE_HEADROOM * mergingWave));
        return merged + finishing + WORK_CHARGE * (work / usable + merging) + overLong * Math.max(1, tasks / usable);
    }

    private int allBlocks() {
        return Integer.highestOneBit(2 * PathBlocks.count(paths) - 1);
    }

    private int ranges(int blocksPerRange) {
        return (PathBlocks.count(paths) - 1) / blocksPerRange + 1;
    }

    /** The length to aim a training task at. */
    private double batchSeconds(List<BookParty> parties) {
        return clamp(trainings(parties).mapToDouble(Training::getSeconds).sum() / slots / BATCHES_PER_SLOT);
    }

    private double slotsPerScenario() {
        return (double) slots / scenarios;
    }

    private TaskGroup group(
            List<Integer> family, Book book, int first, int end, int blocksPerRange, double batchSeconds) {
        List<BookParty> parties = book.getPartiesList().subList(first, end);
        double setup = sets(parties).mapToDouble(BookSet::getSetupSeconds).sum();
        double perPath = book.getSharedSecondsPerPath()
                + sets(parties).mapToDouble(BookSet::getSecondsPerPath).sum();

        List<Integer> present = family.stream()
                .filter(place ->
                        !ScenarioSets.of(plan.getScenarios(place), parties).isEmpty())
                .toList();
        return new TaskGroup(
                present,
                present.stream()
                        .map(place -> effort(plan.getScenarios(place), parties))
                        .toList(),
                first,
                end,
                paths,
                batches(parties, batchSeconds),
                blocksPerRange,
                setup,
                perPath,
                tallyBytes(parties));
    }

    private static long tallyBytes(List<BookParty> parties) {
        return sets(parties).mapToLong(BookSet::getTallyBytes).sum();
    }

    /** A scenario's work as a multiple of a plain simulation of the same counterparties. A bump trains its trades again. */
    private double effort(Scenario scenario, List<BookParty> parties) {
        double whole = parties.stream().mapToDouble(this::seconds).sum();
        double own = ScenarioSets.of(scenario, parties).stream()
                .mapToDouble(set -> seconds(set)
                        + (ScenarioSets.movesMarket(scenario)
                                ? set.getTrainingsList().stream()
                                        .mapToDouble(Training::getSeconds)
                                        .sum()
                                : 0))
                .sum();
        return (whole > 0 ? own / whole : 1) * (scenario.getKind() == Scenario.Kind.KIND_ADJOINT ? SWEEP_EFFORT : 1);
    }

    private double seconds(BookSet set) {
        return set.getSetupSeconds() + set.getSecondsPerPath() * paths;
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
        return party.getSetsList().stream().mapToDouble(this::seconds).sum();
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
