package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.DrawCache;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSampling;
import io.xvagrid.engine.regression.BackwardInduction;
import io.xvagrid.engine.regression.BasisFamily;
import io.xvagrid.engine.regression.CarriedFit;
import io.xvagrid.engine.regression.ConditionalExpectation;
import io.xvagrid.engine.regression.Fit;
import io.xvagrid.engine.regression.Lsm;
import io.xvagrid.engine.regression.Sgbm;
import io.xvagrid.engine.regression.TrainingDate;
import io.xvagrid.engine.simulation.GaussianSimulator;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.simulation.TrainingPaths;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains claims on paths of their own, then prices them on a second, independent set. Not thread-safe. */
public final class Trainer {
    private static final int LOCAL_DEGREE = 2;
    private static final int GLOBAL_DEGREE = 4;
    private static final int BUNDLES = 16;

    private final Simulator simulator;
    private final ValuationSettings settings;
    private final List<PathMeasure> measures;
    private final Workspace workspace;
    private final DrawCache draws;
    private final Runnable checkpoint;

    /**
     * Makes a trainer for one model.
     *
     * @param measures of the passes over the exposure paths, the risk-neutral one of prices first
     * @param workspace as long as the pricing paths, and for this trainer alone
     * @param checkpoint called on every date; it may throw to stop the work
     */
    public Trainer(
            Simulator simulator,
            ValuationSettings settings,
            List<PathMeasure> measures,
            Workspace workspace,
            DrawCache draws,
            Runnable checkpoint) {
        this.simulator = simulator;
        this.settings = settings;
        this.measures = measures;
        this.checkpoint = checkpoint;
        this.workspace = workspace;
        this.draws = draws;
    }

    /** Trains a claim for values on the given days. */
    public TrainedClaim train(Claim claim, int[] valuedDays) {
        TrainingDays all = TrainingDays.of(claim, valuedDays, mayCarry(claim));
        int[] days = all.regressed();
        // These paths serve one claim, so their bridge may follow its days.
        Simulator own = simulator.anchoredOn(IntStream.of(days).skip(1).boxed().toList());
        Map<PathMeasure, ContinuationValue> byMeasure = new HashMap<>();
        List<ContinuationValue> byPass = measures.stream()
                .map(covered -> byMeasure.computeIfAbsent(
                        covered, key -> withCarried(claim, fit(own, claim, key, days), all.carried())))
                .toList();
        Mean price = price(own, claim, byPass.get(0), days);
        workspace.reclaim();
        return new TrainedClaim(byPass, price);
    }

    /**
     * A claim's deflated payoffs should be bounded, or a few paths decide its value. A payer swap is worth at most its
     * notional, so the bank account suits it. A receiver grows like its last bond as rates fall, so that bond does.
     */
    private PathMeasure trainingMeasure(Claim claim) {
        if (!claim.currencies().isEmpty()) {
            return PathMeasure.MONEY_MARKET;
        }
        boolean unbounded = simulator instanceof GaussianSimulator && claim.gainsAsRatesFall();
        return settings.trainingMeasure()
                .orElse(unbounded ? new PathMeasure.Forward(claim.lastDay()) : PathMeasure.MONEY_MARKET);
    }

    /** Trains each group of replicates' regressions, for the states that one measure visits. */
    private NavigableMap<Integer, FitEnsemble> fit(Simulator own, Claim claim, PathMeasure covered, int[] days) {
        Workspace part = workspace.ofSize(settings.pathsPerFit(days.length));
        PathMeasure measure = trainingMeasure(claim);
        List<List<Fit>> byGroup = new ArrayList<>();
        for (int group = 0; group < Replicates.GROUPS; group++) {
            PathBlock block =
                    new PathBlock(PathBlock.TRAINING + group, PathSampling.SOBOL, 0, claim.lastDay(), part, draws);
            List<TrainingDate> dates = observe(own, block, measure, covered, claim, days);
            byGroup.add(BackwardInduction.train(part, estimator(), dates, claim.isRight()));
            part.reclaim();
        }
        NavigableMap<Integer, FitEnsemble> byDay = new TreeMap<>();
        IntStream.range(0, days.length - 1)
                .forEach(date -> byDay.put(
                        days[date],
                        new FitEnsemble(
                                byGroup.stream().map(fits -> fits.get(date)).toList())));
        return byDay;
    }

    /** Only the default regression on one Gaussian factor. A job that names a method gets it on every day. */
    private boolean mayCarry(Claim claim) {
        return simulator instanceof GaussianSimulator
                && simulator.factors(claim.currency()) == 1
                && claim.currencies().isEmpty()
                && settings.method() == ValuationSettings.Method.AUTO
                && settings.basis() == BasisFamily.LOCAL
                && settings.degree().orElse(LOCAL_DEGREE) == LOCAL_DEGREE;
    }

    private ContinuationValue withCarried(
            Claim claim, NavigableMap<Integer, FitEnsemble> regressed, int[] carriedDays) {
        NavigableMap<Integer, FitEnsemble> byDay = new TreeMap<>(regressed);
        for (int day : carriedDays) {
            Map.Entry<Integer, FitEnsemble> later = regressed.higherEntry(day);
            TrainingDate.NormalStep law = law(
                    ((GaussianSimulator) simulator)
                            .model()
                            .rates(claim.currency())
                            .curveOn(day),
                    later.getKey());
            byDay.put(
                    day,
                    new FitEnsemble(later.getValue().byGroup().stream()
                            .map(fit -> CarriedFit.back(fit, law, workspace))
                            .toList()));
        }
        return new ContinuationValue(byDay, 1);
    }

    private ConditionalExpectation estimator() {
        int bundles = settings.bundles().orElse(BUNDLES);
        if (settings.method() == ValuationSettings.Method.SGBM) {
            return new Sgbm(settings.degree().orElse(LOCAL_DEGREE), bundles);
        }
        return settings.basis() == BasisFamily.LOCAL
                ? new Lsm(BasisFamily.LOCAL, settings.degree().orElse(LOCAL_DEGREE), bundles)
                : new Lsm(settings.basis(), settings.degree().orElse(GLOBAL_DEGREE), 1);
    }

    private List<TrainingDate> observe(
            Simulator own, PathBlock block, PathMeasure measure, PathMeasure covered, Claim claim, int[] days) {
        if (!claim.currencies().isEmpty()) {
            TrainingPaths paths = ((GaussianSimulator) own).wideJointPaths(covered, claim.lastEventDay(), block);
            return CrossCurrencyState.withLeads(block.workspace(), observe(paths, measure, claim, days));
        }
        return settings.weightedTraining() && covered instanceof PathMeasure.RealWorld realWorld
                ? observe(own.weightedPaths(claim.currency(), realWorld, block), realWorld, claim, days)
                : observe(
                        own.widePaths(claim.currency(), measure, covered, claim.lastEventDay(), block),
                        measure,
                        claim,
                        days);
    }

    private ControlVariates controls(Claim claim, SimulatedMarket market, PathMeasure measure, int nextDay) {
        return claim.currencies().isEmpty()
                ? ControlVariates.start(
                        market,
                        measure,
                        new Regressors(claim, market.bonds()),
                        simulator.factors(claim.currency()),
                        nextDay)
                : CrossCurrencyState.hedges(claim, market, nextDay);
    }

    private List<TrainingDate> observe(TrainingPaths paths, PathMeasure measure, Claim claim, int[] days) {
        Workspace part = paths.workspace();
        Timeline timeline = new Timeline(paths, days);
        SimulatedMarket market = timeline.market(0);
        Claim.Payoffs payoffs = claim.start(market);
        boolean normal =
                simulator instanceof GaussianSimulator && claim.currencies().isEmpty();
        List<TrainingDate> dates = new ArrayList<>();
        timeline.advanceTo(0);
        double[] deflator = part.take();
        market.deflator(deflator);
        for (int i = 0; i < days.length; i++) {
            checkpoint.run();
            int event = Arrays.binarySearch(claim.eventDays(), days[i]);
            double[] payoff = event < 0 ? null : part.take();
            if (payoff != null) {
                payoffs.payoff(event, payoff);
            }
            Regressors regressors = new Regressors(claim, market.bonds());
            double[][] values = Regressors.valuesOf(claim, market);
            double[] lead = regressors.lead();
            TrainingDate.Step step = null;
            if (i + 1 < days.length) {
                TrainingDate.NormalStep law = settings.method() == ValuationSettings.Method.SGBM
                        ? law(((GaussianBonds) market.bonds()).curve(), days[i + 1])
                        : null;
                ControlVariates controls = controls(claim, market, measure, days[i + 1]);
                timeline.advanceTo(days[i + 1]);
                double[] discount = discount(market, deflator);
                double[] weight = part.take();
                paths.stepWeight(weight);
                part.multiply(discount, weight, discount);
                part.give(weight);
                step = new TrainingDate.Step(discount, controls.gains(discount), law);
            }
            dates.add(new TrainingDate(values, lead, regressors.leastNewVariance(), normal, payoff, step));
        }
        return dates;
    }

    /** The mean of the realised payoffs, less the gains of the fitted hedges, which are a control variate. */
    private Mean price(Simulator own, Claim claim, ContinuationValue trained, int[] days) {
        PathBlock block = new PathBlock(PathBlock.PRICING, PathSampling.SOBOL, 0, claim.lastDay(), workspace, draws);
        PathMeasure measure = trainingMeasure(claim);
        Timeline timeline = new Timeline(
                claim.currencies().isEmpty()
                        ? own.pricingPaths(claim.currency(), measure, block)
                        : own.paths(measure, block),
                days);
        SimulatedMarket market = timeline.market(0);
        ClaimTracker tracker = new ClaimTracker(market, claim, 0, trained.start(claim, market));
        double[] sum = tracker.deflatedSum();
        timeline.advanceTo(0);
        if (claim instanceof RightClaim right && right.settlesToday()) {
            Arrays.fill(sum, 0);
        }
        double[] deflator = workspace.filled(1);
        for (int i = 0; i + 1 < days.length; i++) {
            checkpoint.run();
            double[][] values = Regressors.valuesOf(claim, market);
            double[][] ratios = trained.on(days[i]).hedgeRatios(workspace, values);
            ControlVariates controls = controls(claim, market, measure, days[i + 1]);
            controls.limit(ratios, claim.notional());
            double[] held = workspace.take();
            workspace.multiply(tracker.alive(), deflator, held);
            timeline.advanceTo(days[i + 1]);
            double[] discount = discount(market, deflator);
            double[][] gains = controls.gains(discount);
            for (int h = 0; h < gains.length; h++) {
                workspace.multiply(gains[h], ratios[h], gains[h]);
                workspace.multiply(gains[h], held, gains[h]);
                workspace.add(-1, gains[h], sum);
            }
            Stream.of(values, ratios, gains).forEach(workspace::give);
            workspace.give(held, discount);
        }
        workspace.affine(simulator.spot(claim.currency()), sum, 0, sum);
        return Mean.of(workspace.laneSums(sum), workspace.size()).byGroup();
    }

    /** Returns the discount back to the day of the given deflator, and brings that up to the market's day. */
    private static double[] discount(SimulatedMarket market, double[] deflator) {
        Workspace workspace = market.workspace();
        double[] discount = workspace.copyOf(deflator);
        market.deflator(deflator);
        workspace.divide(deflator, discount, discount);
        return discount;
    }

    private static TrainingDate.NormalStep law(AffineCurve curve, int nextDay) {
        FactorLaw law = curve.rates().forwardLaw(curve.day(), nextDay);
        double[] logBond = DoubleStream.concat(
                        DoubleStream.of(curve.constant(nextDay)),
                        DoubleStream.of(curve.slopes(nextDay, nextDay, nextDay)))
                .toArray();
        return new TrainingDate.NormalStep(law.decay(), law.shift(), law.covariance(), logBond);
    }
}
