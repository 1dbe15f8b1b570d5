package io.xvagrid.engine.resolve;

import io.xvagrid.engine.adjustment.OwnTerms;
import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Curve;
import io.xvagrid.engine.model.LmmParameters;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.engine.resolve.ResolvedJob.Party;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.FitLog;
import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.engine.resolve.check.Problems;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.credit.CounterpartyTerms;
import io.xvagrid.engine.resolve.credit.CreditResolver;
import io.xvagrid.engine.resolve.credit.NettingSets;
import io.xvagrid.engine.resolve.leg.FlowLabels;
import io.xvagrid.engine.resolve.leg.ListedFlow;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.LmmStructure;
import io.xvagrid.engine.resolve.model.Measures;
import io.xvagrid.engine.resolve.model.Models;
import io.xvagrid.engine.resolve.review.BookPlausibility;
import io.xvagrid.engine.resolve.review.InputRows;
import io.xvagrid.engine.resolve.review.MarketPlausibility;
import io.xvagrid.engine.resolve.trade.TradeCompiler;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Validates a job and resolves it into the engine's records, calibrating on the way. Making a resolver reads and fits
 * everything but the trades, which are compiled on demand. Every method throws an {@link InvalidJobException} with all
 * the errors that it can see. Thread-safe.
 *
 * <pre>{@code
 * JobResolver resolver = JobResolver.of(job);
 * ResolvedJob whole = resolver.resolve();
 * Job forWorkers = resolver.fitted().job();
 * ResolvedJob part = JobResolver.of(forWorkers).resolve(whole.gridDays(), setIds::contains);
 * }</pre>
 */
public final class JobResolver {
    private final Job job;
    private final Problems problems;
    private final MarketData market;
    private final Models models;
    private final NavigableMap<String, CreditCurve> counterparties;
    private final CreditResolver credit;
    private final CounterpartyTerms partyTerms;
    private final OwnTerms own;
    private final NettingSets nettingSets;
    private final GridRule grid;
    private final Measures measures;
    private final RunSettings settings;
    private final FittedJob fitted;

    private JobResolver(Job job, Problems problems, TimeAxis timeAxis, @Nullable FittedJob base) {
        this.job = job;
        this.problems = problems;
        FieldPath root = problems.root();
        FitLog log = new FitLog(job, timeAxis, base);
        market = MarketData.resolve(root, job, timeAxis, log);
        models = new Models(root, job, market, log);
        credit = new CreditResolver(market, log);
        counterparties = credit.counterparties(root, job.getCounterpartiesList());
        own = credit.own(root.at("own"), job.getOwn());
        partyTerms = new CounterpartyTerms(root, job, models);
        nettingSets = new NettingSets(root, job, market, models, counterparties.keySet());
        FieldPath simulation = root.at("simulation");
        grid = GridRule.resolve(simulation.at("grid"), job.getSimulation().getGrid(), timeAxis);
        measures = new Measures(root, job.getSimulation(), market, models, log);
        settings = RunSettings.resolve(simulation, job.getSimulation(), job.getModelsList(), measures);
        MarketPlausibility.check(root, job, market);
        if (job.getMarket().getHistoriesCount() > 0) {
            // They can be long, and all that they say is now in the parameters.
            log.job().getMarketBuilder().clearHistories();
        }
        fitted = log.finish(problems.warnings());
    }

    /** Throws only when the valuation date or the currency is wrong, without which nothing else can be read. */
    public static JobResolver of(Job job) {
        return of(job, null);
    }

    private static JobResolver of(Job job, @Nullable FittedJob base) {
        Problems problems = new Problems(job.getHighRatesList());
        FieldPath root = problems.root();
        root.knownThroughout(job.toBuilder().clearTrades().build());
        refuseFiles(root, job);

        LocalDate today = TimeAxis.date(root.at("valuationDate"), job.getValuationDate());
        if (!Conventions.currency(root.at("currency"), job.getCurrency()) || today == null) {
            problems.throwIfAny();
        }
        return new JobResolver(job, problems, new TimeAxis(Objects.requireNonNull(today)), base);
    }

    /** The whole job. */
    public static ResolvedJob resolve(Job job) {
        return of(job).resolve();
    }

    /** Calibrates a job, which need have no trades; those that it has are passed on unread. */
    public static FittedJob fit(Job job) {
        return of(job).fitted();
    }

    /** Calibrates a job that differs by a bump from one that was fitted. Best fits start from that one's results. */
    public static FittedJob refit(Job bumped, FittedJob base) {
        return of(bumped, base).fitted();
    }

    /** In the order of the job's list. */
    public List<Curve> curves() {
        return market.curves().all();
    }

    /** Reads further credit curves against this job's market. */
    public CreditResolver credit() {
        return credit;
    }

    /** The job with every calibration replaced by its result. */
    public FittedJob fitted() {
        problems.throwIfAny();
        return fitted;
    }

    /** The whole job. Its warnings include those of {@link #fitted()}. */
    public ResolvedJob resolve() {
        return resolve(PlanningThreads.NONE);
    }

    /** The same, with the trades compiled on several threads. */
    public ResolvedJob resolve(PlanningThreads threads) {
        FieldPath root = problems.copy().root();
        List<Integer> all = IntStream.range(0, job.getTradesCount()).boxed().toList();
        CompiledTrade[] compiled = compile(root, all, threads.forTrades(all.size()));
        BookPlausibility.check(root, job, compiled, market);
        List<Party> parties = parties(compiled, id -> true);
        if (job.getTradesCount() == 0) {
            root.at("trades").warn("the job has no trades");
        }
        Map<String, CompiledSet> sets = new HashMap<>();
        sets(parties).forEach(set -> sets.put(set.id(), set));
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            CompiledSet set = sets.get(job.getNettingSets(i).getId());
            if (set != null) {
                MarginPeriodWarnings.check(root.at("nettingSets", i), set);
            }
        }
        List<Integer> gridDays = grid.days(sets(parties), models.currencies());
        ListingLimits.check(root.at("analytics"), job.getAnalytics(), sets, gridDays.size() + 1, settings.paths());
        GridWarnings.check(root.at("simulation").at("grid"), gridDays, sets(parties), market.timeAxis());
        return assemble(root, parties, gridDays);
    }

    /**
     * The job with only some netting sets, and only the counterparties of those, at the cost of their trades alone.
     * Each has the same bits as in the whole job.
     *
     * @param gridDays those of the whole job, which depend on all its trades
     */
    public ResolvedJob resolve(List<Integer> gridDays, Predicate<String> nettingSetIds) {
        return resolve(gridDays, nettingSetIds, Map.of());
    }

    /** The same, given by their ids any trades that have been compiled in this market already. */
    public ResolvedJob resolve(
            List<Integer> gridDays, Predicate<String> nettingSetIds, Map<String, CompiledTrade> known) {
        FieldPath root = problems.copy().root();
        List<Integer> unknown = nettingSets.entries().stream()
                .filter(set -> nettingSetIds.test(set.id()))
                .flatMap(set -> set.trades().stream())
                .filter(i -> !known.containsKey(job.getTrades(i).getId()))
                .toList();
        CompiledTrade[] compiled = compile(root, unknown, PlanningThreads.NONE);
        Arrays.setAll(compiled, i -> known.getOrDefault(job.getTrades(i).getId(), compiled[i]));
        return assemble(root, parties(compiled, nettingSetIds), List.copyOf(gridDays));
    }

    /** The tables that restate the inputs, for the whole or a part of this job. */
    public JobResult inputRows(ResolvedJob resolved) {
        NavigableMap<String, CreditCurve> credit = new TreeMap<>();
        resolved.counterparties().forEach(party -> credit.put(party.id(), party.credit()));
        return InputRows.of(fitted.job(), market, credit, sets(resolved.counterparties()));
    }

    /** Today's value of a rate of 1 a year on a valid trade's notional. */
    public double annuity(Trade trade) {
        return new TradeCompiler(market, models, settings.valuation())
                .annuity(new Problems(job.getHighRatesList()).root(), trade);
    }

    /** By netting set, the unpaid flows of a valid job's trades. */
    public Map<String, List<ListedFlow>> listFlows() {
        FlowLabels labels = new FlowLabels(true);
        TradeCompiler compiler = new TradeCompiler(market, models, settings.valuation(), labels);
        FieldPath root = new Problems(job.getHighRatesList()).root();
        Map<String, List<ListedFlow>> flows = new TreeMap<>();
        job.getTradesList().stream()
                .sorted(Comparator.comparing(Trade::getId))
                .forEach(trade -> flows.computeIfAbsent(trade.getNettingSet(), set -> new ArrayList<>())
                        .addAll(labels.list(compiler.compile(root, trade))));
        return flows;
    }

    /** The trades at some positions of the job, by position. */
    private CompiledTrade[] compile(FieldPath root, List<Integer> positions, PlanningThreads threads) {
        CompiledTrade[] compiled = new CompiledTrade[job.getTradesCount()];
        if (threads.ways() > 1) {
            List<Problems> parts = threads.map(
                    positions, part -> compile(new Problems(job.getHighRatesList()).root(), part, compiled));
            // Errors are told once for a whole book, so one that has any is compiled again in one piece.
            if (parts.stream().allMatch(part -> part.errorCount() == 0)) {
                parts.forEach(part -> part.warnings().forEach(root.problems()::addWarning));
                return compiled;
            }
        }
        compile(root, positions, compiled);
        return compiled;
    }

    private Problems compile(FieldPath root, List<Integer> positions, CompiledTrade[] out) {
        TradeCompiler compiler = new TradeCompiler(market, models, settings.valuation());
        for (int i : positions) {
            out[i] = compiler.compile(
                    root.at("trades", i).ofTrade(job.getTrades(i).getId()), job.getTrades(i));
        }
        compiler.finish();
        return root.problems();
    }

    private List<Party> parties(CompiledTrade[] compiled, Predicate<String> nettingSetIds) {
        Map<String, List<CompiledSet>> byCounterparty = new TreeMap<>();
        for (NettingSets.Entry set : nettingSets.entries()) {
            if (nettingSetIds.test(set.id())) {
                List<CompiledTrade> trades = set.trades().stream()
                        .map(i -> compiled[i])
                        .sorted(Comparator.comparing(CompiledTrade::id))
                        .toList();
                byCounterparty
                        .computeIfAbsent(set.counterparty(), id -> new ArrayList<>())
                        .add(new CompiledSet(set.id(), set.netting(), set.collateral(), trades));
            }
        }
        return byCounterparty.entrySet().stream()
                .map(party -> new Party(
                        party.getKey(),
                        counterparties.getOrDefault(party.getKey(), CreditCurve.RISK_FREE),
                        partyTerms.wrongWay(party.getKey()),
                        partyTerms.capital(party.getKey()),
                        List.copyOf(party.getValue())))
                .toList();
    }

    private ResolvedJob assemble(FieldPath root, List<Party> parties, List<Integer> gridDays) {
        int lastDay = Math.max(
                measures.requireReach(root, grid.lastDayNeeded(gridDays, sets(parties))),
                gridDays.isEmpty() ? 0 : gridDays.get(gridDays.size() - 1));
        LmmStructure lmm = models.lmm();
        LmmParameters forwards = lmm == null
                ? null
                : lmm.reaching(root.at("models", 0).at("lmm"), Math.max(lastDay, lastDayRead(parties)));
        root.problems().throwIfAny();
        if (forwards == null && !gridDays.isEmpty()) {
            measures.warnOfWideDiscounting(root, models.gaussian(), gridDays.get(gridDays.size() - 1));
        }
        return new ResolvedJob(
                market.timeAxis().today(),
                forwards == null ? models.gaussian() : forwards,
                models.currencies().codes(),
                parties,
                own,
                settings.paths(),
                new PathSettings(job.getSimulation().getSeed(), settings.sampling(), grid.anchorDays()),
                gridDays,
                grid.quadrature(),
                measures.all(),
                settings.valuation(),
                settings.pfeLevels(),
                settings.targetRelativeError(),
                root.problems().warnings());
    }

    private static List<CompiledSet> sets(List<Party> parties) {
        return parties.stream().flatMap(party -> party.sets().stream()).toList();
    }

    /** The last day on which any trade reads a curve. */
    private static int lastDayRead(List<Party> parties) {
        return sets(parties).stream()
                .flatMap(set -> set.trades().stream())
                .mapToInt(CompiledTrade::lastDay)
                .max()
                .orElse(0);
    }

    private static void refuseFiles(FieldPath root, Job job) {
        Job.getDescriptor().getFields().stream()
                .filter(field -> field.getName().endsWith("_files") && job.getRepeatedFieldCount(field) > 0)
                .forEach(
                        field -> root.at(field.getJsonName())
                                .error(
                                        job.getField(field)
                                                + " reached the engine unread; it opens no files, so expected the client to send their contents"));
    }
}
