package io.xvagrid.engine.run;

import io.xvagrid.engine.analytics.Changes;
import io.xvagrid.engine.analytics.Comparisons;
import io.xvagrid.engine.analytics.HedgeRows;
import io.xvagrid.engine.exposure.BlockSweep;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.PricedSet;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.exposure.Tally;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.plan.ScenarioSets;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.results.ExposureRows;
import io.xvagrid.engine.results.ListingRows;
import io.xvagrid.engine.results.RegulatoryRows;
import io.xvagrid.engine.results.TradeRows;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.Book;
import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.Figures;
import io.xvagrid.grid.v1.PlanData;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.grid.v1.Subtree;
import io.xvagrid.grid.v1.TrainedData;
import io.xvagrid.grid.v1.Training;
import io.xvagrid.grid.v1.Work;
import io.xvagrid.grid.v1.WorkDone;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Does the work of a plan's tasks. Each resolves only the trades that it needs. Thread-safe. */
public final class TaskRunner {
    /** Each holds a few megabytes of tables, which later tasks of its scenario need not work out again. */
    private static final int KEPT_SIMULATORS = 16;

    private final PlanData plan;

    private final Map<Integer, Simulator> simulators = new LinkedHashMap<>();

    private final CompiledBook compiled;

    public TaskRunner(PlanData plan, CompiledBook compiled) {
        this.plan = plan;
        this.compiled = compiled;
    }

    public WorkDone run(Work work, Kernels kernels, DrawCache draws, Runnable checkpoint) {
        return work.getTrainingsCount() > 0
                ? train(work, kernels, checkpoint)
                : simulate(work, kernels, draws, checkpoint);
    }

    private WorkDone train(Work work, Kernels kernels, Runnable checkpoint) {
        Book book = plan.getBooks(plan.getScenarios(work.getScenario()).getBook());
        Map<String, BookSet.Builder> sets = new LinkedHashMap<>();
        for (Training training : work.getTrainingsList()) {
            BookSet set = book.getParties(training.getParty()).getSets(training.getSet());
            sets.computeIfAbsent(
                            set.getTerms().getId(), id -> BookSet.newBuilder().setTerms(set.getTerms()))
                    .addTrades(set.getTrades(training.getTrade()));
        }
        List<BookSet> batch = sets.values().stream().map(BookSet.Builder::build).toList();
        ResolvedJob job = resolve(plan.getScenarios(work.getScenario()), batch);
        return WorkDone.newBuilder()
                .addAllTrained(
                        new TrainingRun(job, spec(work.getScenario(), work.getPaths(), job), kernels, checkpoint).all())
                .build();
    }

    private WorkDone simulate(Work work, Kernels kernels, DrawCache draws, Runnable checkpoint) {
        Scenario scenario = plan.getScenarios(work.getScenario());
        List<BookParty> group =
                plan.getBooks(scenario.getBook()).getPartiesList().subList(work.getFirstParty(), work.getEndParty());
        List<BookSet> sets = ScenarioSets.of(scenario, group);
        JobResolver resolver = resolver(scenario, sets);
        ResolvedJob job = resolver.resolve(scenario.getGridDaysList(), id -> true, compiledBefore(scenario, sets));
        ExposureSpec spec = spec(work.getScenario(), work.getPaths(), job);
        boolean finishing = work.getRange().getBlocks() >= spec.blocks();
        if (finishing
                && plan.getScenariosCount() == 1
                && !scenario.getFrame().getSimulation().hasPrecision()) {
            compiled.release(sets);
        }
        List<PartyRequests> requests = job.counterparties().stream()
                .map(party -> PartyRequests.of(plan, scenario, resolver.credit(), job, spec, party, finishing))
                .toList();
        List<TrainedData> trained = ScenarioSets.movesMarket(scenario)
                ? trainAgain(work, sets, new TrainingRun(job, spec, kernels, checkpoint))
                : work.getTrainedList();
        List<List<PricedSet>> parties = price(trained, requests, spec, checkpoint);
        if (scenario.getKind() == Scenario.Kind.KIND_ADJOINT) {
            return new AdjointRun(plan, sets, resolver, job)
                    .run(
                            work.getRange(),
                            spec,
                            parties.stream().flatMap(List::stream).toList(),
                            kernels,
                            draws,
                            checkpoint);
        }
        if (scenario.getKind() == Scenario.Kind.KIND_HEDGE) {
            WorkDone.Builder outcome = WorkDone.newBuilder();
            outcome.getFiguresBuilder()
                    .getRowsBuilder()
                    .addAllHedgePnl(HedgeRows.of(
                            scenario.getFrame(), job, spec, parties.get(0).get(0), kernels, checkpoint));
            return outcome.build();
        }
        Subtree range = work.getRange();
        BlockSweep sweep = new BlockSweep(spec, parties, kernels, draws, checkpoint);
        Tally tally = range.hasTally()
                ? Tally.decode(WireFormat.rows(range.getTally()), spec.tails())
                : sweep.run(range.getFirstBlock(), range.getBlocks());
        if (finishing) {
            return WorkDone.newBuilder()
                    .setFigures(
                            figures(scenario, resolver, job, spec, requests, parties, sweep.withEveryQuantile(tally)))
                    .build();
        }
        Mean cva = SetFigures.runningCva(
                spec,
                tally,
                parties.stream().flatMap(List::stream).toList(),
                PathBlocks.pathsIn(spec.paths(), range.getFirstBlock(), range.getBlocks()));
        return WorkDone.newBuilder()
                .setSubtree(range.toBuilder()
                        .setTally(WireFormat.encodeRows(tally.encode()))
                        .addAllCva(WireFormat.encode(cva)))
                .build();
    }

    /** A bump trains within its own task, so that no one holds the regressions of every bump at once. */
    private List<TrainedData> trainAgain(Work work, List<BookSet> sets, TrainingRun run) {
        List<BookSet> regressed = sets.stream()
                .filter(set -> set.getTrainingsCount() > 0)
                .map(set -> BookSet.newBuilder()
                        .setTerms(set.getTerms())
                        .addAllTrades(set.getTrainingsList().stream()
                                .map(training -> set.getTrades(training.getTrade()))
                                .toList())
                        .build())
                .toList();
        if (regressed.isEmpty()) {
            return List.of();
        }
        ResolvedJob before = resolve(plan.getScenarios(0), regressed);
        return run.again(before, spec(0, work.getPaths(), before).passMeasures(), work.getTrainedList());
    }

    private static List<List<PricedSet>> price(
            List<TrainedData> data, List<PartyRequests> requests, ExposureSpec spec, Runnable checkpoint) {
        Map<String, TrainedData> trained = data.stream().collect(Collectors.toMap(TrainedData::getTrade, each -> each));
        TodayPricer pricer = new TodayPricer(spec.simulator());
        List<List<PricedSet>> parties = new ArrayList<>();
        for (PartyRequests wanted : requests) {
            ResolvedJob.Party party = wanted.party();
            checkpoint.run();
            parties.add(party.sets().stream()
                    .map(set -> new PricedSet(
                            spec,
                            set,
                            party.credit(),
                            wanted.of(set),
                            pricer,
                            id -> WireFormat.claims(Objects.requireNonNull(trained.get(id)))))
                    .toList());
        }
        return parties;
    }

    private static Figures figures(
            Scenario scenario,
            JobResolver resolver,
            ResolvedJob job,
            ExposureSpec spec,
            List<PartyRequests> requests,
            List<List<PricedSet>> parties,
            Tally tally) {
        Figures.Builder figures = Figures.newBuilder();
        JobResult.Builder rows = JobResult.newBuilder();
        ExposureRows exposureRows = new ExposureRows(job, spec.days(), rows);
        ListingRows listingRows = new ListingRows(job, spec, rows);
        if (scenario.getKind() == Scenario.Kind.KIND_BASE
                && scenario.getFrame().getAnalytics().getCashflows()) {
            resolver.listFlows().forEach(listingRows::addFlows);
        }
        for (int place = 0; place < parties.size(); place++) {
            PartyRequests wanted = requests.get(place);
            ResolvedJob.Party party = job.counterparties().get(place);
            List<SetFigures> sets = SetFigures.of(spec, tally, parties.get(place), figures.getSetsCount());
            sets.forEach(set -> figures.addSets(withSpreadChanges(set, wanted.spreadShifts())));
            if (scenario.getKind() == Scenario.Kind.KIND_BEFORE) {
                exposureRows.addProfile(party.id(), new PartyFigures(sets, place));
            }
            if (scenario.getKind() == Scenario.Kind.KIND_BASE) {
                exposureRows.add(party.id(), new PartyFigures(sets, place));
                sets.forEach(set -> new TradeRows(job, spec, set, rows).add());
                sets.forEach(set -> RegulatoryRows.add(job, party, set, rows));
                sets.forEach(listingRows::addPaths);
            }
            if (!wanted.creditBumps().isEmpty()) {
                sets.forEach(set -> figures.addChanges(Changes.ofCredit(set, wanted.creditBumps())));
            }
        }
        return figures.setRows(rows).build();
    }

    private static SetSummary withSpreadChanges(SetFigures set, List<CreditCurve> shifted) {
        SetSummary.Builder summary = Comparisons.summary(set).toBuilder();
        shifted.forEach(credit -> summary.addSpreadChangesBuilder()
                .addAllNumbers(WireFormat.encode(set.cva(credit).plus(-1, set.cva()))));
        return summary.build();
    }

    private ResolvedJob resolve(Scenario scenario, List<BookSet> sets) {
        return resolver(scenario, sets).resolve(scenario.getGridDaysList(), id -> true, compiledBefore(scenario, sets));
    }

    private Map<String, CompiledTrade> compiledBefore(Scenario scenario, List<BookSet> sets) {
        // The adjoint sweep tells its own resolver's curves apart by identity, so it compiles on those.
        return switch (scenario.getKind()) {
            case KIND_BASE, KIND_GROSS -> compiled.tradesOf(sets);
            default -> Map.of();
        };
    }

    /** Of a scenario's market with only some netting sets, and their counterparties. */
    static JobResolver resolver(Scenario scenario, List<BookSet> sets) {
        Set<String> parties =
                sets.stream().map(set -> set.getTerms().getCounterparty()).collect(Collectors.toSet());
        Job.Builder job = scenario.getFrame().toBuilder().clearCounterparties();
        scenario.getFrame().getCounterpartiesList().stream()
                .filter(party -> parties.contains(party.getId()))
                .forEach(job::addCounterparties);
        for (BookSet set : sets) {
            job.addAllTrades(set.getTradesList())
                    .addNettingSets(
                            scenario.getKind() == Scenario.Kind.KIND_GROSS
                                    ? set.getTerms().toBuilder()
                                            .setNetting(false)
                                            .clearCsa()
                                            .build()
                                    : set.getTerms());
        }
        return JobResolver.of(job.build());
    }

    private ExposureSpec spec(int place, int paths, ResolvedJob job) {
        Scenario scenario = plan.getScenarios(place);
        return job.exposureSpec(
                simulator(place, job),
                paths,
                ScenarioSets.wantsProfiles(scenario),
                scenario.getKind() == Scenario.Kind.KIND_BASE
                        && scenario.getFrame().getAnalytics().getAllocation());
    }

    /** A market model has as many forwards as its task's trades need, so only a Gaussian one is kept, and no bump's. */
    private synchronized Simulator simulator(int scenario, ResolvedJob job) {
        if (!(job.model() instanceof GaussianParameters) || ScenarioSets.movesMarket(plan.getScenarios(scenario))) {
            return Simulator.of(job.model(), job.pathSettings());
        }
        if (!simulators.containsKey(scenario) && simulators.size() == KEPT_SIMULATORS) {
            simulators.remove(simulators.keySet().iterator().next());
        }
        return simulators.computeIfAbsent(scenario, key -> Simulator.of(job.model(), job.pathSettings()));
    }
}
