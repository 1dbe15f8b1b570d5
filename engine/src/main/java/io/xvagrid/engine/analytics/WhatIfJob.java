package io.xvagrid.engine.analytics;

import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.v1.Analytics;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.Violation;
import io.xvagrid.v1.WhatIf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job with a change to its book: the touched netting sets before and after it, on one grid. */
public final class WhatIfJob {
    private static final String FIELD = "analytics.whatIf";
    private static final Pattern TRADE_FIELD = Pattern.compile("^trades\\[(\\d+)]");

    private final Job before;
    private final Job after;
    private final JobResolver afterResolver;
    private final ResolvedJob resolvedBefore;
    private final ResolvedJob resolvedAfter;

    /** For each trade after the change, its field in the job as it was given. */
    private final List<String> origins = new ArrayList<>();

    public WhatIfJob(Job job) {
        WhatIf change = job.getAnalytics().getWhatIf();
        Set<String> touched = touchedSets(job, change);
        Set<String> removed = new HashSet<>(change.getRemoveTradesList());
        for (int i = 0; i < job.getTradesCount(); i++) {
            if (!removed.contains(job.getTrades(i).getId())) {
                origins.add("trades[" + i + "]");
            }
        }
        IntStream.range(0, change.getAddTradesCount()).forEach(i -> origins.add(FIELD + ".addTrades[" + i + "]"));
        before = job;
        after = applied(job);
        afterResolver = JobResolver.of(after);
        ResolvedJob wholeAfter = resolveAfter();
        // Calibration reads no trade, so one serves both books.
        JobResolver beforeResolver = JobResolver.of(afterResolver.fitted().job().toBuilder()
                .clearTrades()
                .addAllTrades(before.getTradesList())
                .build());
        ResolvedJob wholeBefore = beforeResolver.resolve();
        List<Integer> days = Stream.concat(wholeBefore.gridDays().stream(), wholeAfter.gridDays().stream())
                .distinct()
                .sorted()
                .toList();
        boolean whole = touched.size() == job.getNettingSetsCount()
                && wholeBefore.gridDays().equals(wholeAfter.gridDays());
        resolvedBefore = whole ? wholeBefore : beforeResolver.resolve(days, touched::contains);
        resolvedAfter = withWarnings(
                whole ? wholeAfter : afterResolver.resolve(days, touched::contains), wholeAfter.warnings());
    }

    /**
     * The job that compares a book before and after a change. It keeps only the netting sets that are touched, unless
     * the grid depends on all the trades, and none of the other analytics.
     *
     * @param base if it is a what-if itself, the book after its own change
     * @throws InvalidJobException if the change is empty, removes an unknown trade or repeats an id
     */
    public static Job of(Job base, WhatIf change) {
        Job book = base.getAnalytics().hasWhatIf() ? applied(base) : base;
        Set<String> touched = touchedSets(book, change);
        Job.Builder job = book.toBuilder().setAnalytics(Analytics.newBuilder().setWhatIf(change));
        boolean allKnown = book.getNettingSetsList().stream()
                        .filter(set -> touched.contains(set.getId()))
                        .count()
                == touched.size();
        if (allKnown && !book.getSimulation().getGrid().hasTradeDates()) {
            List<NettingSet> sets = book.getNettingSetsList().stream()
                    .filter(set -> touched.contains(set.getId()))
                    .toList();
            Set<String> parties = sets.stream().map(NettingSet::getCounterparty).collect(Collectors.toSet());
            job.clearNettingSets()
                    .addAllNettingSets(sets)
                    .clearCounterparties()
                    .addAllCounterparties(book.getCounterpartiesList().stream()
                            .filter(party -> parties.contains(party.getId()))
                            .toList())
                    .clearTrades()
                    .addAllTrades(book.getTradesList().stream()
                            .filter(trade -> touched.contains(trade.getNettingSet()))
                            .toList());
        }
        return job.build();
    }

    public Job before() {
        return before;
    }

    public Job after() {
        return after;
    }

    public JobResolver afterResolver() {
        return afterResolver;
    }

    public ResolvedJob resolvedBefore() {
        return resolvedBefore;
    }

    public ResolvedJob resolvedAfter() {
        return resolvedAfter;
    }

    /** By netting set, today's value of a rate of 1 a year on the trades that are added to it. */
    public Map<String, Double> annuities() {
        Map<String, Double> annuities = new TreeMap<>();
        before.getAnalytics().getWhatIf().getAddTradesList().stream()
                .sorted(Comparator.comparing(Trade::getId))
                .forEach(trade -> annuities.merge(trade.getNettingSet(), afterResolver.annuity(trade), Double::sum));
        return annuities;
    }

    private static Job applied(Job job) {
        WhatIf change = job.getAnalytics().getWhatIf();
        Set<String> removed = new HashSet<>(change.getRemoveTradesList());
        return job.toBuilder()
                .clearTrades()
                .addAllTrades(job.getTradesList().stream()
                        .filter(trade -> !removed.contains(trade.getId()))
                        .toList())
                .addAllTrades(change.getAddTradesList())
                .addAllHighRates(change.getHighRatesList())
                .build();
    }

    private static Set<String> touchedSets(Job job, WhatIf change) {
        Set<String> removed = new HashSet<>(change.getRemoveTradesList());
        Set<String> named = new HashSet<>(removed);
        change.getAddTradesList().forEach(trade -> named.add(trade.getId()));
        Map<String, String> setOf = new HashMap<>();
        job.getTradesList().stream()
                .filter(trade -> named.contains(trade.getId()))
                .forEach(trade -> setOf.put(trade.getId(), trade.getNettingSet()));
        Set<String> touched = new HashSet<>();
        List<Violation> violations = new ArrayList<>();
        if (named.isEmpty()) {
            violations.add(violation("", "changes nothing; expected trades to add or to remove"));
        }
        for (int i = 0; i < change.getRemoveTradesCount(); i++) {
            String id = change.getRemoveTrades(i);
            if (setOf.containsKey(id)) {
                touched.add(setOf.get(id));
            } else {
                violations.add(
                        violation(".removeTrades[" + i + "]", "'" + id + "' is not the id of a trade in the job"));
            }
        }
        for (int i = 0; i < change.getAddTradesCount(); i++) {
            Trade trade = change.getAddTrades(i);
            touched.add(trade.getNettingSet());
            if (setOf.containsKey(trade.getId()) && !removed.contains(trade.getId())) {
                violations.add(violation(
                        ".addTrades[" + i + "].id",
                        "'" + trade.getId() + "' is already in the job; expected a new id, or that trade removed too"));
            }
        }
        if (!violations.isEmpty()) {
            throw new InvalidJobException(violations);
        }
        touched.addAll(sharingLimits(job, touched));
        return touched;
    }

    /** A limit is on all of a counterparty's sets together, so a change to one of them needs the others too. */
    private static List<String> sharingLimits(Job job, Set<String> touched) {
        Set<String> limited = job.getCounterpartiesList().stream()
                .filter(party -> party.getLimitsCount() > 0)
                .map(Counterparty::getId)
                .collect(Collectors.toSet());
        Set<String> parties = job.getNettingSetsList().stream()
                .filter(set -> touched.contains(set.getId()) && limited.contains(set.getCounterparty()))
                .map(NettingSet::getCounterparty)
                .collect(Collectors.toSet());
        return job.getNettingSetsList().stream()
                .filter(set -> parties.contains(set.getCounterparty()))
                .map(NettingSet::getId)
                .toList();
    }

    private static Violation violation(String field, String description) {
        return Violation.newBuilder()
                .setField(FIELD + field)
                .setDescription(description)
                .build();
    }

    private ResolvedJob resolveAfter() {
        try {
            return afterResolver.resolve();
        } catch (InvalidJobException invalid) {
            InvalidJobException located = new InvalidJobException(asGiven(invalid.violations()));
            located.initCause(invalid);
            throw located;
        }
    }

    private ResolvedJob withWarnings(ResolvedJob job, List<Violation> warnings) {
        return new ResolvedJob(
                job.valuationDate(),
                job.model(),
                job.currencies(),
                job.counterparties(),
                job.own(),
                job.paths(),
                job.pathSettings(),
                job.gridDays(),
                job.quadrature(),
                job.measures(),
                job.valuation(),
                job.pfeLevels(),
                job.targetRelativeError(),
                Stream.concat(asGiven(warnings).stream(), heldMargins(job)).toList());
    }

    /** A margin that is given for today holds for both books, and so hides what the change does to it. */
    private Stream<Violation> heldMargins(ResolvedJob touched) {
        return touched.counterparties().stream()
                .flatMap(party -> party.sets().stream())
                .filter(set -> set.initialMargin() != null
                        && set.initialMargin().today().isPresent())
                .map(set -> violation(
                        "",
                        "the initial margin of " + set.id()
                                + " is scaled to the same `today` before and after the change, so the change in MVA misses"
                                + " the change in today's margin; leave `today` out to price that"));
    }

    private List<Violation> asGiven(List<Violation> violations) {
        return violations.stream()
                .map(violation -> violation.toBuilder()
                        .setField(TRADE_FIELD
                                .matcher(violation.getField())
                                .replaceFirst(found ->
                                        Matcher.quoteReplacement(origins.get(Integer.parseInt(found.group(1))))))
                        .build())
                .toList();
    }
}
