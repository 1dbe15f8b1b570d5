package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.engine.model.Matrices;
import io.xvagrid.engine.model.PathMeasure;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bridge's noise plus the measure's mean, and what is left of a start away from zero. */
final class GaussianPaths implements TrainingPaths {
    private final GaussianSimulator simulator;
    private final GaussianModel model;
    private final PathMeasure measure;
    private final PathBlock block;
    private final Workspace workspace;
    private final Bridge bridge;
    private final double[][] state;
    private final @Nullable Bonds[] bonds;
    private double[][] startOffsets = new double[0][];
    private int startDay;
    private int day;
    private int currentComponents;
    private double @Nullable [][] weighedState;
    private int weighedDay;

    GaussianPaths(
            GaussianSimulator simulator, PathMeasure measure, PathBlock block, BridgeRules rules, boolean randomStart) {
        this.simulator = simulator;
        this.measure = measure;
        this.block = block;
        model = simulator.model();
        workspace = block.workspace();
        bridge = rules.bridge(block, randomStart);
        state = workspace.take(rules.size());
        bonds = new Bonds[model.currencies()];
    }

    /** Restarts on a day from the given factors, and keeps those vectors. For zero-mean paths of one currency. */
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
            currentComponents = 0;
            Arrays.fill(bonds, null);
        }
    }

    @Override
    public Bonds bonds(int currency) {
        Bonds current = bonds[currency];
        if (current == null) {
            double[][] drivers = state(model.process().drivers());
            double[][] factors = IntStream.of(model.layout().factorsOf(currency))
                    .mapToObj(position -> drivers[position])
                    .toArray(double[][]::new);
            current = new GaussianBonds(model.rates(currency).curveOn(day), factors, workspace);
            bonds[currency] = current;
        }
        return current;
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        workspace.exp(
                1,
                state()[model.layout().integralOf(currency)],
                model.rates(currency).logBankDrift(day),
                out);
    }

    /** {@code S = S(0) bank / foreign bank exp(Z - Var(Z) / 2)}. */
    @Override
    public void exchangeRate(int currency, double[] out) {
        int driver = model.layout().positionOf(new Driver.Fx(currency));
        double drift = StrictMath.log(model.spot(currency))
                + model.rates(0).logBankDrift(day)
                - model.rates(currency).logBankDrift(day)
                - model.process().covarianceOn(day)[driver][driver] / 2;
        workspace.affine(1, state()[driver], drift, out);
        workspace.add(1, state[model.layout().integralOf(0)], out);
        workspace.add(-1, state[model.layout().integralOf(currency)], out);
        workspace.exp(out, out);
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
        double[][] factors = new double[model.rates(currency).factors()][];
        Arrays.setAll(
                factors, k -> inner.filled(state()[model.layout().positionOf(new Driver.Rate(currency, k))][path]));
        GaussianPaths branch = simulator.own(currency, PathMeasure.MONEY_MARKET, block.branch(path, day, inner), false);
        branch.startFrom(day, factors);
        return branch;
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

    /** With the first components brought up to date. A fixing needs no integral. */
    private double[][] state(int components) {
        if (currentComponents < components) {
            double[][] noise = bridge.stateOn(day, components);
            double[] mean = model.mean(measure, day);
            double[][] carry = startOffsets.length == 0 ? null : model.process().transition(day - startDay);
            for (int i = currentComponents; i < components; i++) {
                workspace.affine(1, noise[i], mean[i], state[i]);
                if (carry != null) {
                    workspace
                            .kernels()
                            .addCombination(carry[i], startOffsets, startOffsets.length, workspace.size(), state[i]);
                }
            }
            currentComponents = components;
        }
        return state;
    }
}
