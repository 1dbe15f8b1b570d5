package io.xvagrid.engine.job;

import io.xvagrid.engine.exposure.Study;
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

/** Cuts a plan's work into shares: by counterparty first, and by paths where that is not enough. */
final class Split {
    /** A task is kept below this where it can be, so that a lost one is soon made good. */
    private static final double LONGEST_SECONDS = 4;

    /** A task is not cut below this for the sake of idle slots. */
    private static final double SHORTEST_SECONDS = 0.02;

    /** Training repeats nothing when it is cut, so it is cut finely to end evenly. */
    private static final int BATCHES_PER_SLOT = 8;

    static final long GROUP_BYTES = 256L << 20;

    private final PlanData plan;
    private final int paths;
    private final int slots;
    private final int scenarios;

    private Split(PlanData plan, int paths, int slots, int scenarios) {
        this.plan = plan;
        this.paths = paths;
        this.slots = slots;
        this.scenarios = scenarios;
    }

    /** The shares of the first scenarios, each scenario's in the order of the counterparties. Bumps go with the job's own. */
    static List<Share> of(PlanData plan, int scenarios, int paths, int slots) {
        Split split = new Split(plan, paths, slots, scenarios);
        Map<Integer, List<Integer>> families = IntStream.range(0, scenarios)
                .boxed()
                .collect(Collectors.groupingBy(
                        scenario -> plan.getScenarios(scenario).getKind() == Scenario.Kind.KIND_BUMPED ? 0 : scenario,
                        TreeMap::new,
                        Collectors.toList()));
        return families.values().stream()
                .flatMap(family -> split.shares(family).stream())
                .toList();
    }

    static long bytes(BookParty party) {
        return party.getSetsList().stream()
                .mapToLong(set -> set.getWorkingBytes() + 2 * set.getTallyBytes())
                .sum();
    }

    private List<Share> shares(List<Integer> family) {
        Book book = plan.getBooks(plan.getScenarios(family.get(0)).getBook());
        List<BookParty> parties = book.getPartiesList();
        double shared = book.getSharedSecondsPerPath() * paths;
        double seconds = parties.stream().mapToDouble(this::seconds).sum();
        double training = trainings(parties).mapToDouble(Training::getSeconds).sum();
        double slotsEach = (double) slots / scenarios;
        // Every group draws the paths again, so groups beyond what the slots and the heap need only add work.
        double forSlots = Math.min(slotsEach, seconds / Math.max(SHORTEST_SECONDS, shared / 4));
        double perBlock = seconds / Study.blocksOf(paths);
        double needed = Math.max(
                perBlock / LONGEST_SECONDS,
                parties.stream().mapToLong(Split::bytes).sum() / (double) GROUP_BYTES);
        double wanted = needed > slotsEach ? Math.ceil(needed / slotsEach) * slotsEach : Math.max(needed, forSlots);
        int groups = (int) Math.max(1, Math.min(parties.size(), Math.ceil(wanted)));
        double rangeSeconds = clamp((seconds + groups * shared) / slotsEach / (groups >= slotsEach ? 1 : 2));
        double batchSeconds = clamp(training / slotsEach / BATCHES_PER_SLOT) / family.size();
        List<Share> shares = new ArrayList<>();
        double covered = 0;
        for (int first = 0, end = 0; first < parties.size(); first = end) {
            double until = seconds * (shares.size() + 1) / groups;
            do {
                covered += seconds(parties.get(end++));
            } while (end < parties.size()
                    && (shares.size() == groups - 1 || covered + seconds(parties.get(end)) / 2 < until));
            shares.add(share(family, book, first, end, rangeSeconds, batchSeconds));
        }
        return shares;
    }

    private Share share(List<Integer> family, Book book, int first, int end, double rangeSeconds, double batchSeconds) {
        List<BookParty> parties = book.getPartiesList().subList(first, end);
        double setup = sets(parties).mapToDouble(BookSet::getSetupSeconds).sum();
        double perPath = book.getSharedSecondsPerPath()
                + sets(parties).mapToDouble(BookSet::getSecondsPerPath).sum();
        boolean whole = plan.getScenarios(family.get(0)).getKind() == Scenario.Kind.KIND_HEDGE
                || perPath * paths <= Math.min(LONGEST_SECONDS, 1.5 * rangeSeconds);
        int blocks = 1;
        while (blocks < Study.blocksOf(paths) && (whole || 2.0 * blocks * Study.BLOCK * perPath <= rangeSeconds)) {
            blocks *= 2;
        }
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
        long tallyBytes = sets(parties).mapToLong(BookSet::getTallyBytes).sum();
        return new Share(family, first, end, paths, batches, blocks, setup, perPath, tallyBytes);
    }

    private double seconds(BookParty party) {
        return party.getSetsList().stream()
                .mapToDouble(set -> set.getSetupSeconds() + set.getSecondsPerPath() * paths)
                .sum();
    }

    private static double clamp(double seconds) {
        return Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, seconds));
    }

    static Stream<BookSet> sets(List<BookParty> parties) {
        return parties.stream().flatMap(party -> party.getSetsList().stream());
    }

    static Stream<Training> trainings(List<BookParty> parties) {
        return sets(parties).flatMap(set -> set.getTrainingsList().stream());
    }
}
