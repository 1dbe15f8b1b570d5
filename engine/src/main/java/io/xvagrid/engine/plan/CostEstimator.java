package io.xvagrid.engine.plan;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.model.GaussianParameters;
import io.xvagrid.engine.model.LmmParameters;
import io.xvagrid.engine.regulatory.SaCva;
import io.xvagrid.engine.resolve.ListingLimits;
import io.xvagrid.engine.resolve.PlanningThreads;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.grid.v1.Book;
import io.xvagrid.grid.v1.BookParty;
import io.xvagrid.grid.v1.BookSet;
import io.xvagrid.grid.v1.Training;
import io.xvagrid.v1.Analytics;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Estimates what each netting set costs. Estimates steer how a job is split, and never its numbers. */
final class CostEstimator {
    private static final double NANO = 1e-9;

    // Nanoseconds on one warm core with the vector kernels.
    private static final double SETUP_PER_FLOW = 600;
    private static final double SETUP_PER_DATE = 20_000;
    private static final double NODES_PER_FLOW_DATE = 12;
    private static final double TALLY_PER_DATE = 5;
    private static final double COUPON_PER_DATE = 0.25;
    private static final double BOND_PER_DATE = 0.05;
    private static final double CONTINGENT_PER_DATE = 3;
    private static final double OPTION_PER_DATE = 4;
    private static final double DRAW_PER_DAY = 3;
    private static final double FORWARD_STEP = 1.5;
    private static final double TRAINING_PER_DATE = 35;
    private static final double INNER_STEP = 30;
    private static final double AGEING_PER_TRADE_DATE = 500;

    /** Of a typical credit curve. */
    private static final int CREDIT_POINTS = 10;

    // Bytes.
    private static final int FLOW = 200;
    private static final int FIT_PER_FACTOR = 1800;
    /** With one factor, a fit is a few short rows. */
    private static final int PIECEWISE_FIT = 1300;

    private static final int SUMS = 350;
    private static final int ROW = 250;
    private static final int VECTORS_PER_TRAINING_DATE = 3;

    private final ResolvedJob job;
    private final ExposureSpec spec;
    private final Analytics analytics;
    private final TodayPricer pricer;
    private final int drivers;
    private final int passes;
    private final boolean interpolated;
    private final BitSet drawnDays = new BitSet();
    private final List<BookParty.Builder> parties = new ArrayList<>();

    private CostEstimator(ResolvedJob job, ExposureSpec spec, Analytics analytics) {
        this.analytics = analytics;
        this.job = job;
        this.spec = spec;
        pricer = new TodayPricer(spec.simulator());
        drivers = job.model().drivers();
        passes = spec.passMeasures().size();
        interpolated = job.model() instanceof GaussianParameters;
    }

    /** The resolved sets with their terms and trades from the job that they came from. */
    static Book book(Job source, ResolvedJob job, PlanningThreads threads) {
        Map<String, NettingSet> terms = new HashMap<>();
        source.getNettingSetsList().forEach(set -> terms.put(set.getId(), set));
        Map<String, Trade> trades = new HashMap<>(2 * source.getTradesCount());
        source.getTradesList().forEach(trade -> trades.put(trade.getId(), trade));
        Simulator simulator = Simulator.of(job.model(), job.pathSettings());
        ExposureSpec spec = job.exposureSpec(
                simulator, job.paths(), true, source.getAnalytics().getAllocation());
        List<CostEstimator> parts = threads.map(
                IntStream.range(0, job.counterparties().size()).boxed().toList(), places -> {
                    CostEstimator part = new CostEstimator(job, spec, source.getAnalytics());
                    places.forEach(place -> part.addParty(place, terms, trades));
                    return part;
                });
        Book.Builder book = Book.newBuilder();
        BitSet drawnDays = new BitSet();
        for (CostEstimator part : parts) {
            part.parties.forEach(book::addParties);
            drawnDays.or(part.drawnDays);
        }
        return book.setSharedSecondsPerPath(parts.get(0).secondsToDraw(drawnDays))
                .build();
    }

    private void addParty(int place, Map<String, NettingSet> terms, Map<String, Trade> trades) {
        ResolvedJob.Party party = job.counterparties().get(place);
        BookParty.Builder sets = BookParty.newBuilder().setId(party.id());
        for (CompiledSet set : party.sets()) {
            BookSet.Builder costed = cost(set, place, sets.getSetsCount());
            set.trades().forEach(trade -> costed.addTrades(Objects.requireNonNull(trades.get(trade.id()))));
            addRequests(party, set, costed);
            sets.addSets(costed.setTerms(Objects.requireNonNull(terms.get(set.id()))));
        }
        parties.add(sets);
    }

    /** For one path. */
    private double secondsToDraw(BitSet days) {
        return NANO * passes * (DRAW_PER_DAY * drivers + forwardSteps(days.length())) * days.cardinality();
    }

    private BookSet.Builder cost(CompiledSet set, int party, int place) {
        int[] days = spec.valuedDays(set);
        IntStream.of(days).forEach(drawnDays::set);
        BookSet.Builder costed = BookSet.newBuilder();
        int block = Math.min(PathBlocks.SIZE, job.paths());
        boolean tradeByTrade = spec.allocation() || !set.netting();
        long flows = 0;
        long tradeDates = 0;
        long vectors = 4;
        long fits = 0;
        double nodes = 0;
        double perPath = TALLY_PER_DATE * days.length;
        for (int t = 0; t < set.trades().size(); t++) {
            CompiledTrade trade = set.trades().get(t);
            int count = noteFlows(trade);
            int found = Arrays.binarySearch(days, trade.lastPayDay());
            int dates = found >= 0 ? found : -found - 1;
            double bonds = interpolated ? 0 : count * BOND_PER_DATE / 2;
            nodes += interpolated
                    ? NODES_PER_FLOW_DATE
                            * count
                            * dates
                            * StrictMath.pow(spec.simulator().factors(0), 2)
                            / 2
                    : 0;
            perPath += dates * (bonds + COUPON_PER_DATE + (tradeByTrade ? TALLY_PER_DATE : 0));
            if (!isLinear(trade) || job.valuation().method() != ValuationSettings.Method.AUTO) {
                PlannedTrade planned = pricer.plan(trade, job.valuation().method());
                perPath += dates
                        * (OPTION_PER_DATE * StrictMath.pow(spec.simulator().factors(0), 3) + 2 * bonds);
                vectors += 1 + planned.exerciseDays().size();
                perPath += CONTINGENT_PER_DATE * dates * (double) ratesPricedOnPaths(trade) / 2;
                if (planned.isRegressed()) {
                    costed.addTrainings(training(planned, days)
                            .setParty(party)
                            .setSet(place)
                            .setTrade(t));
                    perPath += nested(planned, days);
                    fits += (long) planned.trainingDates(days) * Replicates.GROUPS * passes;
                }
            }
            flows += count;
            tradeDates += dates;
        }
        long allocated = spec.allocation() ? tradeDates : 0;
        long tallies = (long) spec.lastDate(set) * spec.measures().size();
        return costed.setSetupSeconds(
                        NANO * (SETUP_PER_FLOW * (double) flows + passes * nodes + SETUP_PER_DATE * days.length))
                .setSecondsPerPath(NANO * passes * perPath)
                .setWorkingBytes(flows * FLOW + fits * bytesPerFit() + vectors * block * Double.BYTES)
                .setTallyBytes(tallies * (4 * SUMS + (long) spec.tails().longest() * Double.BYTES) + allocated * SUMS)
                .setResultBytes(ROW
                        * (spec.days().size() * (1L + spec.measures().size())
                                + set.trades().size()
                                + allocated));
    }

    private int bytesPerFit() {
        int factors = spec.simulator().factors(0);
        return interpolated && factors == 1 ? PIECEWISE_FIT : FIT_PER_FACTOR * Math.min(factors, 3);
    }

    /** What wrong-way risk, initial margin, capital and the listings add to a set's costs. */
    private void addRequests(ResolvedJob.Party party, CompiledSet set, BookSet.Builder costed) {
        boolean margined = set.initialMargin() != null;
        int series = (margined ? 4 : 0) + (job.own().costOfCapital().isPresent() ? 2 : 0);
        if (party.wrongWay() != null) {
            series += 1
                    + (analytics.getSensitivities() ? CREDIT_POINTS : 0)
                    + (analytics.getSaCva() ? SaCva.CREDIT_TENORS.size() : 0);
        }
        long tallies = (long) series * spec.lastDate(set);
        long points = (long) ListingLimits.listedPaths(analytics, set.id(), job.paths())
                * spec.days().size();
        long rows = points + (analytics.getCashflows() ? ListingLimits.flowRows(set) : 0);
        long vectors = (margined ? drivers + 3L : 0) + (party.wrongWay() == null ? 0 : 3);
        double valuations = margined ? 1 + spec.simulator().factors(0) : 1;
        double ageing = job.own().costOfCapital().isPresent()
                ? AGEING_PER_TRADE_DATE * set.trades().size() * spec.lastDate(set)
                : 0;
        costed.setSecondsPerPath(costed.getSecondsPerPath() * valuations + NANO * TALLY_PER_DATE * (double) tallies)
                .setSetupSeconds(costed.getSetupSeconds() + NANO * ageing)
                .setWorkingBytes(costed.getWorkingBytes() + vectors * PathBlocks.SIZE * Double.BYTES + rows * ROW)
                .setTallyBytes(costed.getTallyBytes() + tallies * SUMS + 4 * points * Double.BYTES)
                .setResultBytes(costed.getResultBytes() + rows * ROW);
    }

    private Training.Builder training(PlannedTrade trade, int[] days) {
        int dates = trade.trainingDates(days);
        long pathDates = (long) dates * spec.valuation().pathsPerFit(dates);
        double perDate = TRAINING_PER_DATE * spec.simulator().factors(0)
                + 2 * forwardSteps(trade.trade().lastDay());
        // A running task holds them decoded as well as encoded.
        return Training.newBuilder()
                .setFitBytes((long) dates * Replicates.GROUPS * passes * bytesPerFit() / 2)
                .setSeconds(NANO * perDate * (double) pathDates * Replicates.GROUPS * passes)
                .setBytes(pathDates * (VECTORS_PER_TRAINING_DATE + Math.min(drivers, 3)) * Double.BYTES);
    }

    private double nested(PlannedTrade trade, int[] days) {
        double dates = trade.trainingDates(days);
        return job.valuation().method() == ValuationSettings.Method.NESTED
                ? dates * dates * job.valuation().innerPaths() * INNER_STEP
                : 0;
    }

    /** A market model's step, for the forwards that are live on average up to a day. */
    private double forwardSteps(int lastDay) {
        return job.model() instanceof LmmParameters lmm
                ? FORWARD_STEP * lastDay / lmm.forwards().get(0).endDay()
                : 0;
    }

    /** Counts a trade's flows, and notes the days on which they fix. */
    private int noteFlows(CompiledTrade trade) {
        int count = 0;
        for (Holding holding : trade.holdings()) {
            for (Flow flow : holding.flows()) {
                drawnDays.set(flow.fixingDay());
            }
            count += holding.flows().size()
                    + (holding.right() == null
                            ? 0
                            : holding.right().underlying().size());
        }
        return count;
    }

    /** The rates of its flows on exchange rates or on several days' fixings, which cannot be interpolated. */
    private static long ratesPricedOnPaths(CompiledTrade trade) {
        return trade.holdings().stream()
                .flatMap(holding -> holding.flows().stream())
                .flatMap(flow -> flow.asContingent().stream())
                .filter(flow -> !flow.isRegressible())
                .mapToLong(flow -> flow.observables().size())
                .sum();
    }

    private static boolean isLinear(CompiledTrade trade) {
        return trade.holdings().stream()
                .allMatch(holding ->
                        holding.right() == null && holding.flows().stream().noneMatch(Flow::isOption));
    }
}
