package io.xvagrid.engine.simulation;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.model.Driver;
import io.xvagrid.engine.model.GaussianBonds;
import io.xvagrid.engine.model.GaussianModel;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Money-market paths of all currencies that start away from today's state, to regress on. The model is linear, so what is left
 * of each path's start is simply added to it.
 */
final class SpreadPaths implements TrainingPaths {
    private final Paths paths;
    private final GaussianModel model;
    private final Workspace workspace;
    private final double[][] start;
    private final Map<Integer, GaussianBonds> bonds = new HashMap<>();
    private double[][] carry;

    /** Takes each driver's start on each path. */
    SpreadPaths(Paths paths, GaussianModel model, double[][] start) {
        this.paths = paths;
        this.model = model;
        this.start = start;
        workspace = paths.workspace();
        carry = model.process().transition(0);
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public int day() {
        return paths.day();
    }

    @Override
    public void moveTo(int day) {
        if (day != day()) {
            paths.moveTo(day);
            carry = model.process().transition(day);
            bonds.values().forEach(each -> workspace.give(each.factors()));
            bonds.clear();
        }
    }

    @Override
    public Bonds bonds(int currency) {
        return bonds.computeIfAbsent(currency, key -> {
            GaussianBonds centred = (GaussianBonds) paths.bonds(currency);
            int[] positions = model.layout().factorsOf(currency);
            double[][] factors = workspace.take(positions.length);
            for (int k = 0; k < factors.length; k++) {
                workspace.addScaled(
                        carry[positions[k]][positions[k]], start[positions[k]], centred.factors()[k], factors[k]);
            }
            return new GaussianBonds(centred.curve(), factors, workspace);
        });
    }

    @Override
    public void bankAccount(int currency, double[] out) {
        paths.bankAccount(currency, out);
        scale(1, model.layout().integralOf(currency), out);
    }

    @Override
    public void exchangeRate(int currency, double[] out) {
        paths.exchangeRate(currency, out);
        scale(1, model.layout().positionOf(new Driver.Fx(currency)), out);
        scale(1, model.layout().integralOf(0), out);
        scale(-1, model.layout().integralOf(currency), out);
    }

    @Override
    public Optional<GaussianModel> jointModel() {
        return Optional.of(model);
    }

    @Override
    public void deflator(double[] out) {
        paths.deflator(out);
        scale(-1, model.layout().integralOf(0), out);
    }

    @Override
    public Paths branch(int path, int currency, Workspace inner) {
        throw new UnsupportedOperationException("training paths do not branch");
    }

    @Override
    public void stepWeight(double[] out) {
        Arrays.fill(out, 1);
    }

    /** Multiplies by the exponential of what the start has added to a component of the state. */
    private void scale(int sign, int component, double[] values) {
        double[] factor = workspace.take();
        workspace.combine(0, Arrays.copyOf(carry[component], start.length), start, factor);
        workspace.exp(sign, factor, 0, factor);
        workspace.multiply(values, factor, values);
        workspace.give(factor);
    }
}
