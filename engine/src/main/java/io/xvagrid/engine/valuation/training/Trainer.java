package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.AffineCurve;
import io.xvagrid.engine.model.FactorLaw;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.regression.BackwardInduction;
import io.xvagrid.engine.regression.BasisFamily;
import io.xvagrid.engine.regression.ConditionalExpectation;
import io.xvagrid.engine.regression.Fit;
import io.xvagrid.engine.regression.Lsm;
import io.xvagrid.engine.regression.Sgbm;
import io.xvagrid.engine.regression.TrainingDate;
import io.xvagrid.engine.simulation.DrawCache;
import io.xvagrid.engine.simulation.PathBlock;
import io.xvagrid.engine.simulation.PathSampling;
import io.xvagrid.engine.simulation.Simulator;
import io.xvagrid.engine.simulation.TrainingPaths;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Timeline;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains claims on paths of their own, then prices them on a second, independent set. Not thread-safe. */
public final class Trainer {
    private static final int LOCAL_DEGREE = 2;
    private static final int GLOBAL_DEGREE = 4;
    private static final int ONE_REGRESSOR_BUNDLES = 16;
    private static final int BUNDLES = 32;

    private final Simulator simulator;
    private final ValuationSettings settings;
    private final List<PathMeasure> measures;
    private final Workspace workspace;
    private final DrawCache draws;
    private final Runnable checkpoint;

    /**
     * Makes a trainer for one model.
     *
     * @param measures those whose paths the regressions must hold on, the job's own first
     * @param workspace as long as the training paths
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
        int[] days = Stream.of(new int[] {0}, valuedDays, claim.eventDays())
                .flatMapToInt(IntStream::of)
                .filter(day -> day <= claim.lastEventDay())
                .distinct()
                .sorted()
                .toArray();
        // These paths serve one claim, so their bridge may follow its days.
        Simulator own = simulator.anchoredOn(IntStream.of(days).skip(1).boxed().toList());
        List<TrainingDate> dates = observe(own, claim, days);
        List<Fit> fits =
                BackwardInduction.train(workspace, estimator(dates.get(0).regressors().length), dates, claim.isRight());
        dates.forEach(this::release);
        TreeMap<Integer, Fit> byDay = new TreeMap<>();
        for (int i = 0; i < fits.size(); i++) {
            byDay.put(days[i], fits.get(i));
        }
        TrainedClaim trained = new TrainedClaim(byDay, new double[Kernels.LANES]);
        return new TrainedClaim(byDay, price(own, claim, trained, days));
    }

    private ConditionalExpectation estimator(int regressors) {
        int bundles = settings.bundles().orElse(regressors == 1 ? ONE_REGRESSOR_BUNDLES : BUNDLES);
        if (settings.method() == ValuationSettings.Method.SGBM) {
            return new Sgbm(settings.degree().orElse(LOCAL_DEGREE), bundles);
        }
        return settings.basis() == BasisFamily.LOCAL
                ? new Lsm(BasisFamily.LOCAL, settings.degree().orElse(LOCAL_DEGREE), bundles)
                : new Lsm(settings.basis(), settings.degree().orElse(GLOBAL_DEGREE), 1);
    }

    private List<TrainingDate> observe(Simulator own, Claim claim, int[] days) {
        PathBlock block = block(PathBlock.TRAINING, claim);
        TrainingPaths paths = settings.weightedTraining() && measures.get(0) instanceof PathMeasure.RealWorld realWorld
                ? own.weightedPaths(claim.currency(), realWorld, block)
                : own.widePaths(claim.currency(), measures, claim.lastEventDay(), block);
        Timeline timeline = new Timeline(paths, days);
        SimulatedMarket market = timeline.market(0);
        Claim.Payoffs payoffs = claim.start(market);
        List<TrainingDate> dates = new ArrayList<>();
        timeline.advanceTo(0);
        double[] deflator = workspace.filled(1);
        for (int i = 0; i < days.length; i++) {
            checkpoint.run();
            int event = Arrays.binarySearch(claim.eventDays(), days[i]);
            double[] payoff = event < 0 ? null : workspace.take();
            if (payoff != null) {
                payoffs.payoff(event, payoff);
            }
            Regressors regressors = new Regressors(claim, market.bonds());
            double[][] values = regressors.values();
            double[] lead = regressors.lead();
            TrainingDate.Step step = null;
            if (i + 1 < days.length) {
                TrainingDate.NormalStep law = settings.method() == ValuationSettings.Method.SGBM
                        ? law((GaussianBonds) market.bonds(), days[i + 1])
                        : null;
                ControlVariates controls =
                        ControlVariates.start(market, regressors, simulator.factors(claim.currency()), days[i + 1]);
                timeline.advanceTo(days[i + 1]);
                double[] discount = discount(market, deflator);
                double[] weight = workspace.take();
                paths.stepWeight(weight);
                workspace.multiply(discount, weight, discount);
                workspace.give(weight);
                step = new TrainingDate.Step(discount, controls.gains(discount), law);
            }
            dates.add(new TrainingDate(values, lead, payoff, step));
        }
        return dates;
    }

    /** The mean of the realised payoffs, less the gains of the fitted hedges, which are a control variate. */
    private double[] price(Simulator own, Claim claim, TrainedClaim trained, int[] days) {
        Timeline timeline = new Timeline(own.pricingPaths(claim.currency(), block(PathBlock.PRICING, claim)), days);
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
            Regressors regressors = new Regressors(claim, market.bonds());
            double[][] values = regressors.values();
            double[][] ratios =
                    Objects.requireNonNull(trained.fits().get(days[i])).hedgeRatios(workspace, values);
            ControlVariates controls =
                    ControlVariates.start(market, regressors, simulator.factors(claim.currency()), days[i + 1]);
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
        return workspace.laneSums(sum);
    }

    /** Returns the discount back to the day of the given deflator, and brings that up to the market's day. */
    private double[] discount(SimulatedMarket market, double[] deflator) {
        double[] discount = workspace.copyOf(deflator);
        market.deflator(deflator);
        workspace.divide(deflator, discount, discount);
        return discount;
    }

    private static TrainingDate.NormalStep law(GaussianBonds bonds, int nextDay) {
        AffineCurve curve = bonds.curve();
        FactorLaw law = curve.rates().forwardLaw(bonds.day(), nextDay);
        double[] logBond = DoubleStream.concat(
                        DoubleStream.of(curve.constant(nextDay)),
                        DoubleStream.of(curve.slopes(nextDay, nextDay, nextDay)))
                .toArray();
        return new TrainingDate.NormalStep(law.decay(), law.shift(), law.covariance(), logBond);
    }

    private PathBlock block(long stream, Claim claim) {
        return new PathBlock(stream, PathSampling.SOBOL, 0, claim.lastDay(), workspace, draws);
    }

    private void release(TrainingDate date) {
        workspace.give(date.regressors());
        if (date.payoff() != null) {
            workspace.give(date.payoff());
        }
        if (date.step() != null) {
            workspace.give(date.step().discount());
            workspace.give(date.step().gains());
        }
    }
}
