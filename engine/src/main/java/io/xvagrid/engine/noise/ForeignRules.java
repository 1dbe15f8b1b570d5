package io.xvagrid.engine.noise;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.model.ForeignResidual;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.Stretch;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How the foreign part of a Gaussian state follows from the reporting currency's path, which is drawn first and exactly as
 * it would be alone. The foreign noise is an independent {@link ForeignResidual} plus what the reporting currency's drivers
 * explain of it. That second part is carried forward in steps: each adds the regression of the foreign noise over the step
 * on the own factors' and their integral's.
 *
 * <p>The regression would be exact if all mean reversions were equal. Steps end at every change of volatility and are
 * short against every mean reversion, which leaves out less than 1e-5 of any variance. Shared by all blocks; thread-safe.
 */
public final class ForeignRules {
    /** A quarter, so that the usual grid needs no days beside its own. */
    private static final int LONGEST_STEP_DAYS = 92;

    private static final double MOST_DECAY_PER_STEP = 0.15;

    private final GaussianModel model;
    private final BridgeRules own;
    private final BridgeRules residual;
    private final NavigableSet<Integer> anchors;
    private final int longestStep;
    private final Map<Stretch, double[][]> weights = new ConcurrentHashMap<>();

    public ForeignRules(GaussianModel model, PathSettings settings) {
        this.model = model;
        DrawCache.Source source = new DrawCache.Source(model.process(), settings);
        own = new BridgeRules(model.rates(0).process(), source, 0);
        residual = new BridgeRules(new ForeignResidual(model), source, own.size());
        anchors = new TreeSet<>(settings.anchorDays());
        longestStep = (int) Math.max(
                1,
                Math.min(
                        LONGEST_STEP_DAYS,
                        MOST_DECAY_PER_STEP * Days.PER_YEAR / model.process().fastestReversion()));
    }

    public BridgeRules own() {
        return own;
    }

    BridgeRules residual() {
        return residual;
    }

    /** The end of the step from a day. */
    int stepEnd(int day) {
        return Math.min(
                Math.min(day + longestStep, model.process().nextChange(day)),
                Objects.requireNonNullElse(anchors.higher(day), Integer.MAX_VALUE));
    }

    /**
     * For a day within the step from another: each foreign component's weights on the explained part at the step's start,
     * on the own noise then, and on the own noise on the day.
     */
    double[][] weights(int stepStart, int day) {
        return weights.computeIfAbsent(Stretch.of(model.process(), stepStart, day), key -> regress(stepStart, day));
    }

    private double[][] regress(int from, int to) {
        int[] ours = model.layout().own();
        int[] theirs = model.layout().foreign();
        double[][] transition = model.process().transition(to - from);
        double[][] covariance = model.process().covariance(from, to);
        double[][] root = Matrices.cholesky(Matrices.part(covariance, ours, ours));
        double[][] slopes = Matrices.part(covariance, theirs, ours);
        Arrays.setAll(slopes, i -> Matrices.solveUpper(root, Matrices.solveLower(root, slopes[i])));
        double[][] carried = Matrices.part(transition, theirs, theirs);
        double[][] expected = Matrices.times(slopes, Matrices.part(transition, ours, ours));
        double[][] rows = new double[theirs.length][];
        Arrays.setAll(
                rows,
                i -> Stream.of(carried[i], Matrices.plus(new double[ours.length], -1, expected[i]), slopes[i])
                        .flatMapToDouble(DoubleStream::of)
                        .toArray());
        return rows;
    }
}
