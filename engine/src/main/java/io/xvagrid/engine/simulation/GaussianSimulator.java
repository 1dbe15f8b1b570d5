package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Draws the Gaussian model exactly. */
public final class GaussianSimulator implements Simulator {
    /** Training starts this share of the last day's standard deviation wide, so that its tails are well filled. */
    private static final double LEAST_SPREAD = 0.5;

    private static final int COVERAGE_SAMPLES = 8;

    private final GaussianModel model;
    private final PathSettings settings;
    private final BridgeRules rules;
    private final Map<Integer, GaussianSimulator> alone = new ConcurrentHashMap<>();

    GaussianSimulator(GaussianModel model, PathSettings settings) {
        this.model = model;
        this.settings = settings;
        rules = new BridgeRules(model.process(), settings);
    }

    public GaussianModel model() {
        return model;
    }

    @Override
    public Paths paths(PathMeasure measure, PathBlock block) {
        return new GaussianPaths(this, measure, block, rules, false);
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
    public Paths pricingPaths(int currency, PathBlock block) {
        return own(currency, PathMeasure.MONEY_MARKET, block, false);
    }

    /** Bonds are the same functions of the factors wherever they started, so a spread start changes no conditional value. */
    @Override
    public TrainingPaths widePaths(int currency, List<PathMeasure> measures, int lastDay, PathBlock block) {
        GaussianPaths paths = own(currency, PathMeasure.MONEY_MARKET, block, true);
        Noise noise = alone(currency).rules.noise(block, true);
        double[][] start = block.workspace().take(factors(currency));
        for (int k = 0; k < start.length; k++) {
            int component = model.layout().positionOf(new Driver.Rate(currency, k));
            double lowest = 0;
            double highest = 0;
            for (PathMeasure measure : measures) {
                for (int sample = 1; sample <= COVERAGE_SAMPLES; sample++) {
                    double mean = model.mean(measure, lastDay * sample / COVERAGE_SAMPLES)[component];
                    lowest = Math.min(lowest, mean);
                    highest = Math.max(highest, mean);
                }
            }
            double deviation = Math.sqrt(model.process().covarianceOn(lastDay)[component][component]);
            noise.normals(0, k, start[k]);
            block.workspace()
                    .affine(
                            Math.max(highest - lowest, LEAST_SPREAD * deviation),
                            start[k],
                            (lowest + highest) / 2,
                            start[k]);
        }
        paths.startFrom(0, start);
        return paths;
    }

    @Override
    public TrainingPaths weightedPaths(int currency, PathMeasure.RealWorld measure, PathBlock block) {
        List<StepFunction> lambdas = IntStream.of(model.layout().factorsOf(currency))
                .mapToObj(measure.pricesOfRisk()::get)
                .toList();
        return own(currency, new PathMeasure.RealWorld(lambdas), block, false);
    }

    GaussianPaths own(int currency, PathMeasure measure, PathBlock block, boolean randomStart) {
        GaussianSimulator simulator = alone(currency);
        return new GaussianPaths(simulator, measure, block, simulator.rules, randomStart);
    }

    private GaussianSimulator alone(int currency) {
        return model.currencies() == 1
                ? this
                : alone.computeIfAbsent(currency, key -> new GaussianSimulator(model.alone(key), settings));
    }
}
