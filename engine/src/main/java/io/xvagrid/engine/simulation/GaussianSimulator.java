package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.BridgeRules;
import io.xvagrid.engine.noise.ForeignRules;
import io.xvagrid.engine.noise.Noise;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the Gaussian model exactly. */
public final class GaussianSimulator implements Simulator {
    /** Training starts this share of the last day's standard deviation wide, so that its tails are well filled. */
    private static final double LEAST_SPREAD = 0.5;

    /** The covered measure's means on so many days widen the start: by about their range, where they follow a line. */
    private static final int COVERAGE_SAMPLES = 8;

    private final GaussianModel model;
    private final PathSettings settings;

    private final Map<Integer, GaussianSimulator> alone = new ConcurrentHashMap<>();

    /** Made on first use: a model of several currencies has the second, and each of its currencies alone the first. */
    private @Nullable BridgeRules rules;

    private @Nullable ForeignRules foreignRules;

    GaussianSimulator(GaussianModel model, PathSettings settings) {
        this.model = model;
        this.settings = settings;
    }

    public GaussianModel model() {
        return model;
    }

    @Override
    public Paths paths(PathMeasure measure, PathBlock block) {
        return model.currencies() == 1
                ? own(0, measure, block, false)
                : new MultiCurrencyPaths(this, foreignRules(), measure, block);
    }

    @Override
    public Bonds today(int currency, Workspace workspace) {
        double[][] factors = new double[factors(currency)][];
        Arrays.fill(factors, workspace.filled(0));
        return new GaussianBonds(model.rates(currency).curveOn(0), factors, workspace);
    }

    @Override
    public double spot(int currency) {
        return model.spot(currency);
    }

    @Override
    public int factors(int currency) {
        return model.rates(currency).factors();
    }

    @Override
    public Simulator anchoredOn(List<Integer> days) {
        return new GaussianSimulator(model, settings.anchoredOn(days));
    }

    @Override
    public Paths pricingPaths(int currency, PathMeasure measure, PathBlock block) {
        return own(currency, measure, block, false);
    }

    /** Bonds are the same functions of the factors wherever they started, so a spread start changes no conditional value. */
    @Override
    public TrainingPaths widePaths(
            int currency, PathMeasure measure, PathMeasure covered, int lastDay, PathBlock block) {
        Noise noise = alone(currency).rules().noise(block, true);
        double[][] start = wideStart(
                meansToCover(currency, covered, lastDay, block.horizonDay()),
                model.rates(currency).process().covarianceOn(lastDay),
                block.workspace(),
                (k, out) -> noise.normals(0, k, out));
        GaussianPaths paths = own(currency, measure, block, true);
        paths.startFrom(0, start);
        return paths;
    }

    /** Like {@link #widePaths}, but of all the currencies and under the money-market measure. */
    public TrainingPaths wideJointPaths(PathMeasure covered, int lastDay, PathBlock block) {
        double[][] means = new double[COVERAGE_SAMPLES + 1][];
        Arrays.setAll(means, sample -> {
            int day = lastDay * sample / COVERAGE_SAMPLES;
            return IntStream.range(0, model.process().drivers())
                    .mapToDouble(driver ->
                            model.mean(covered, day, driver) - model.mean(PathMeasure.MONEY_MARKET, day, driver))
                    .toArray();
        });
        Workspace workspace = block.workspace();
        // No path draws for a day before today, so that day's keys are free.
        long key = ScalarFunctions.subKey(ScalarFunctions.subKey(settings.seed(), block.stream()), -1);
        double[][] start = wideStart(means, model.process().covarianceOn(lastDay), workspace, (driver, out) -> {
            workspace.kernels().uniforms(ScalarFunctions.subKey(key, driver), block.firstPath(), workspace.size(), out);
            workspace.kernels().normalQuantile(out, workspace.size(), out);
        });
        return new SpreadPaths(paths(PathMeasure.MONEY_MARKET, block), model, start);
    }

    /** Takes the means to cover, the state's covariance on the last day, and what draws each component's normals. */
    private static double[][] wideStart(
            double[][] means, double[][] covariance, Workspace workspace, BiConsumer<Integer, double[]> draw) {
        double[] centre = new double[means[0].length];
        for (double[] mean : means) {
            centre = Matrices.plus(centre, 1.0 / means.length, mean);
        }
        // The start has the shape of the factors' own covariance, which is a thin ellipse when they all but cancel.
        double[][] spread = Matrices.corner(covariance, centre.length);
        for (int k = 0; k < centre.length; k++) {
            spread[k] = Matrices.plus(new double[centre.length], LEAST_SPREAD * LEAST_SPREAD, spread[k]);
            for (double[] mean : means) {
                spread[k] = Matrices.plus(spread[k], mean[k] - centre[k], Matrices.plus(mean, -1, centre));
            }
        }
        double[][] root = Matrices.cholesky(spread);
        double[][] normals = workspace.take(centre.length);
        double[][] start = workspace.take(centre.length);
        for (int k = 0; k < start.length; k++) {
            draw.accept(k, normals[k]);
            workspace.combine(centre[k], root[k], normals, start[k]);
        }
        workspace.give(normals);
        return start;
    }

    @Override
    public TrainingPaths weightedPaths(int currency, PathMeasure.RealWorld measure, PathBlock block) {
        return own(currency, measure.ofDrivers(model.layout().factorsOf(currency)), block, false);
    }

    /** Paths of a model of one currency that start on a day from one path of the given factors. */
    Paths branch(PathBlock inner, int day, double[][] factors, int path) {
        GaussianPaths branch = own(0, PathMeasure.MONEY_MARKET, inner, false);
        branch.startFrom(
                day,
                Stream.of(factors)
                        .map(factor -> inner.workspace().filled(factor[path]))
                        .toArray(double[][]::new));
        return branch;
    }

    /**
     * The factors' means under a measure, from today to a day. A bond numeraire moves them by about a standard deviation at
     * most, which the start's own width nearly covers. So there they are scaled down until they move the longest bond by no more
     * than a factor of e: a start any wider than that would spoil the fits of the first years.
     */
    private double[][] meansToCover(int currency, PathMeasure measure, int lastDay, int maturity) {
        double[] durations = model.rates(currency).durations(maturity);
        double[][] means = new double[COVERAGE_SAMPLES + 1][];
        Arrays.setAll(means, sample -> model.factorMeans(currency, measure, lastDay * sample / COVERAGE_SAMPLES));
        double largestMove = Stream.of(means)
                .mapToDouble(mean -> Math.abs(Matrices.dot(durations, mean)))
                .max()
                .orElseThrow();
        if (PathMeasure.hasBondNumeraire(measure) && largestMove > 1) {
            Arrays.setAll(means, sample -> Matrices.plus(new double[durations.length], 1 / largestMove, means[sample]));
        }
        return means;
    }

    private GaussianPaths own(int currency, PathMeasure measure, PathBlock block, boolean randomStart) {
        GaussianSimulator simulator = alone(currency);
        return new GaussianPaths(simulator, measure, block, simulator.rules().bridge(block, randomStart));
    }

    private synchronized BridgeRules rules() {
        if (rules == null) {
            rules = new BridgeRules(model.process(), settings);
        }
        return rules;
    }

    private synchronized ForeignRules foreignRules() {
        if (foreignRules == null) {
            foreignRules = new ForeignRules(model, settings);
        }
        return foreignRules;
    }

    /** The simulator of one currency by itself. */
    GaussianSimulator alone(int currency) {
        return model.currencies() == 1
                ? this
                : alone.computeIfAbsent(currency, key -> new GaussianSimulator(model.alone(key), settings));
    }
}
