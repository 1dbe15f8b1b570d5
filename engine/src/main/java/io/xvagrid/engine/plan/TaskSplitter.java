package io.xvagrid.engine.plan;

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
 * Cuts a plan's work into {@link TaskGroup}s: by counterparty and by paths. Each group of
 * counterparties draws the paths again, and each range of paths sets up its trades again, so it picks the cut that ends soonest. It works from
 * estimated seconds on one core, and changes no number of the result.
 */
public final class TaskSplitter {

    /** Training is not cut below this for the sake of idle slots. */
    private static final double SHORTEST_SECONDS = 0.02;

    /** Training repeats nothing when it is cut, so it is cut finely to end evenly. */
    private static final int BATCHES_PER_SLOT = 8;

    /** The adjoint sweep's work, as a multiple of a plain simulation's. */
    private static final double SWEEP_EFFORT = 5;

    private final PlanData plan;
    private final int paths;
    private final int slots;
    private final CutPricer pricer;

    private TaskSplitter(PlanData plan, int paths, Capacity capacity, int scenarios) {
        this.plan = plan;
        this.paths = paths;
        slots = capacity.slots();
        // The sweep's tasks are the longest, so it is cut as if it had every slot.
        int sharing = (int) Math.max(
                1,
                plan.getScenariosList().stream()
                        .limit(scenarios)
                        .filter(scenario -> scenario.getKind() != Scenario.Kind.KIND_ADJOINT)
                        .filter(scenario -> !ScenarioSets.of(
                                        scenario,
                                        plan.getBooks(scenario.getBook()).getPartiesList())
                                .isEmpty())
                        .count());
        pricer = new CutPricer(capacity, paths, sharing);
    }

    /** The groups of the first so many scenarios, by counterparty. Moved markets share the groups of the job's own scenario. */
    public static List<TaskGroup> of(PlanData plan, int scenarios, int paths, Capacity capacity) {
        TaskSplitter splitter = new TaskSplitter(plan, paths, capacity, scenarios);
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

    /** Splits scenarios that have one book into runs of counterparties of about equal cost. */
    private List<TaskGroup> groups(List<Integer> family) {
        Book book = plan.getBooks(plan.getScenarios(family.get(0)).getBook());
        List<BookParty> parties = book.getPartiesList();
        double seconds = parties.stream().mapToDouble(this::seconds).sum();
        // A hedge's quantiles need all its paths in one task.
        boolean hedge = plan.getScenarios(family.get(0)).getKind() == Scenario.Kind.KIND_HEDGE;
        CutPricer.Cut cut = hedge ? pricer.none() : pricer.best(costs(book, seconds));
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

    private CutPricer.Costs costs(Book book, double seconds) {
        List<BookParty> parties = book.getPartiesList();
        double setup = sets(parties).mapToDouble(BookSet::getSetupSeconds).sum();
        double largest = parties.stream().mapToDouble(this::seconds).max().orElse(0);
        return new CutPricer.Costs(
                parties.size(),
                book.getSharedSecondsPerPath() * paths,
                setup,
                seconds - setup,
                seconds > 0 ? largest / seconds : 1,
                trainings(parties).mapToLong(Training::getFitBytes).sum(),
                tallyBytes(parties),
                parties.stream().mapToLong(TaskSplitter::bytes).sum());
    }

    /** The length to aim a training task at. */
    private double batchSeconds(List<BookParty> parties) {
        return clamp(trainings(parties).mapToDouble(Training::getSeconds).sum() / slots / BATCHES_PER_SLOT);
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
        return Math.max(SHORTEST_SECONDS, Math.min(CutPricer.LONGEST_SECONDS, seconds));
    }

    public static Stream<BookSet> sets(List<BookParty> parties) {
        return parties.stream().flatMap(party -> party.getSetsList().stream());
    }

    public static Stream<Training> trainings(List<BookParty> parties) {
        return sets(parties).flatMap(set -> set.getTrainingsList().stream());
    }
}
