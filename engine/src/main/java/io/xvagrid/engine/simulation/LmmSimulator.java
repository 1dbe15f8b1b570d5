package io.xvagrid.engine.simulation;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.BrownianMotion;
import io.xvagrid.engine.model.LmmBonds;
import io.xvagrid.engine.model.LmmModel;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.BridgeRules;
import io.xvagrid.engine.noise.Noise;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.engine.noise.PathSettings;
import io.xvagrid.kernels.Workspace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Draws the shifted market model. */
public final class LmmSimulator implements Simulator {
    /** Training forwards start as spread out as after this share of the time to the claim's last day. */
    private static final double LEAST_SPREAD_TIME = 0.1;

    private final LmmModel model;
    private final PathSettings settings;
    private final BridgeRules rules;

    LmmSimulator(LmmModel model, PathSettings settings) {
        this.model = model;
        this.settings = settings;
        rules = new BridgeRules(new BrownianMotion(model.drivers()), settings);
    }

    /** Paths step through the tenor dates too. */
    @Override
    public Simulator anchoredOn(List<Integer> days) {
        NavigableSet<Integer> all = new TreeSet<>(days);
        int lastPeriod = days.isEmpty() ? 0 : model.periodOf(all.last());
        IntStream.rangeClosed(1, lastPeriod)
                .forEach(period -> all.add(model.forward(period).startDay()));
        return new LmmSimulator(model, settings.anchoredOn(List.copyOf(all)));
    }

    @Override
    public Paths paths(PathMeasure measure, PathBlock block) {
        return fromToday(measure, block);
    }

    @Override
    public Bonds today(int currency, Workspace workspace) {
        Map<Integer, double[]> states = new HashMap<>();
        return new LmmBonds(
                model, 0, j -> states.computeIfAbsent(j, key -> workspace.filled(model.initialState(key))), workspace);
    }

    @Override
    public double spot(int currency) {
        return 1;
    }

    @Override
    public int factors(int currency) {
        return model.drivers();
    }

    @Override
    public Paths pricingPaths(int currency, PathMeasure measure, PathBlock block) {
        return fromToday(measure, block);
    }

    /** Each forward starts moved along its own loadings, by a random amount that covers the real-world drift. */
    @Override
    public TrainingPaths widePaths(
            int currency, PathMeasure measure, PathMeasure covered, int lastDay, PathBlock block) {
        Workspace workspace = block.workspace();
        Noise noise = rules.noise(block, true);
        double[][] moves = workspace.take(model.drivers());
        for (int d = 0; d < moves.length; d++) {
            double lowest = 0;
            double highest = 0;
            if (covered instanceof PathMeasure.RealWorld realWorld) {
                for (int day = lastDay; day > 0; day -= Days.PER_YEAR) {
                    double drift = realWorld.pricesOfRisk().get(d).integral(day);
                    lowest = Math.min(lowest, drift);
                    highest = Math.max(highest, drift);
                }
            }
            double spread = Math.max((highest - lowest) / 2, Math.sqrt(LEAST_SPREAD_TIME * Days.toYears(lastDay)));
            noise.normals(0, d, moves[d]);
            workspace.affine(spread, moves[d], (lowest + highest) / 2, moves[d]);
        }
        return new LmmPaths(model, rules, measure, block, true, 0, j -> {
            double[] state = workspace.take();
            workspace.combine(StrictMath.log(model.initialState(j)), model.loadings(j, 0), moves, state);
            workspace.exp(state, state);
            return state;
        });
    }

    @Override
    public TrainingPaths weightedPaths(int currency, PathMeasure.RealWorld measure, PathBlock block) {
        return fromToday(measure, block);
    }

    private LmmPaths fromToday(PathMeasure measure, PathBlock block) {
        return new LmmPaths(
                model, rules, measure, block, false, 0, j -> block.workspace().filled(model.initialState(j)));
    }
}
