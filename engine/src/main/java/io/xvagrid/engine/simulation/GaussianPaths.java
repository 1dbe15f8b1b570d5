package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.engine.noise.Bridge;
import io.xvagrid.engine.noise.PathBlock;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Paths of one currency: the bridge's noise plus the measure's mean, and what is left of a start away from zero. */
final class GaussianPaths implements TrainingPaths {
    private final GaussianSimulator simulator;
    private final GaussianModel model;
    private final PathMeasure measure;
    private final PathBlock block;
    private final Workspace workspace;
    private final Bridge bridge;
    private final double[][] state;
    private @Nullable GaussianBonds bonds;
    private double[][] startOffsets = new double[0][];
    private int startDay;
    private int day;
    private final BitSet current = new BitSet();
    private double @Nullable [][] weighedState;
    private int weighedDay;

    GaussianPaths(GaussianSimulator simulator, PathMeasure measure, PathBlock block, Bridge bridge) {
        this.simulator = simulator;
        this.measure = measure;
        this.block = block;
        model = simulator.model();
        workspace = block.workspace();
        this.bridge = bridge;
        state = workspace.take(model.layout().size());
    }

    /** Restarts on a day from the given factors, and keeps those vectors. For paths whose mean is zero on that day. */
    void startFrom(int firstDay, double[][] factors) {
        double[][] noise = bridge.stateOn(firstDay);
        for (int k = 0; k < factors.length; k++) {
            workspace.add(-1, noise[k], factors[k]);
        }
        startOffsets = factors;
        startDay = firstDay;
        moveTo(firstDay);
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return day;
    }

    @Override
    public void moveTo(int newDay) {
        if (newDay != day) {
            day = newDay;
            current.clear();
            bonds = null;
        }
    }

    @Override
    public GaussianBonds bonds(int currency) {
        if (bonds == null) {
            int factors = model.rates(0).factors();
            bonds = new GaussianBonds(
                    model.rates(0).curveOn(day),
                    state(factors),
                    startOffsets.length == 0 ? model.factorMeans(0, measure, day) : null,
                    workspace);
        }
        return bonds;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        workspace.exp(1, integral(), model.rates(0).logBankDrift(day), out);
    }

    /** Of the factors. The caller must not change it. */
    double[] integral() {
        return component(model.layout().integralOf(0));
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        throw new IllegalStateException("these paths have one currency");
    }

    @Override
    public void deflator(double[] out) {
        double[] overBank = model.logNumeraireOverBank(measure, day);
        double variance = Matrices.dot(overBank, Matrices.times(model.process().covarianceOn(day), overBank));
        double[] loadings = Matrices.plus(new double[overBank.length], -1, overBank);
        loadings[model.layout().integralOf(0)] -= 1;
        workspace.exp(variance / 2 - model.rates(0).logBankDrift(day), loadings, state(), out);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        return simulator.branch(block.branch(path, day, inner), day, bonds(0).factors(), path);
    }

    /** The ratio of two normal densities of the step's innovation e, which differ by the mean m: exp(m' C^-1 (m / 2 - e)). */
    @Override
    public void stepWeight(double[] out) {
        if (!(measure instanceof PathMeasure.RealWorld realWorld)) {
            Arrays.fill(out, 1);
            return;
        }
        double[] drift = model.process().drift(weighedDay, day, realWorld.pricesOfRisk());
        double[][] root = Matrices.cholesky(model.process().covariance(weighedDay, day));
        double[] tilt = Matrices.solveUpper(root, Matrices.solveLower(root, drift));
        workspace.combine(
                Matrices.dot(tilt, drift) / 2, Matrices.plus(new double[tilt.length], -1, tilt), state(), out);
        if (weighedState != null) {
            double[] onPrevious =
                    Matrices.times(new double[][] {tilt}, model.process().transition(day - weighedDay))[0];
            workspace.kernels().addCombination(onPrevious, weighedState, onPrevious.length, workspace.size(), out);
            workspace.give(weighedState);
        }
        workspace.exp(out, out);
        weighedState = Arrays.stream(state).map(workspace::copyOf).toArray(double[][]::new);
        weighedDay = day;
    }

    private double[][] state() {
        return state(state.length);
    }

    private double[][] state(int components) {
        double[][] first = new double[components][];
        Arrays.setAll(first, this::component);
        return first;
    }

    /** Drawn when it is first read on a day: a term fixing needs no integral. */
    private double[] component(int i) {
        if (!current.get(i)) {
            workspace.affine(1, bridge.componentOn(day, i), model.mean(measure, day, i), state[i]);
            if (startOffsets.length > 0) {
                double[] carry = model.process().transition(day - startDay)[i];
                workspace
                        .kernels()
                        .addCombination(carry, startOffsets, startOffsets.length, workspace.size(), state[i]);
            }
            current.set(i);
        }
        return state[i];
    }
}
