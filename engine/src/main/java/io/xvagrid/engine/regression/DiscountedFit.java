package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fitted forward value, times a bond that is known in closed form.
 *
 * @param logBond the constant, then the slopes on the regressors
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record DiscountedFit(Fit forward, double[] logBond) implements Fit {
    static final int KIND = 2;

    @Override
    public void expectation(Workspace workspace, double[][] regressors, double[] out) {
        forward.expectation(workspace, regressors, out);
        double[] bond = workspace.take();
        workspace.exp(logBond[0], Arrays.copyOfRange(logBond, 1, logBond.length), regressors, bond);
        workspace.multiply(out, bond, out);
        workspace.give(bond);
    }

    @Override
    public int hedges() {
        return forward.hedges();
    }

    @Override
    public double[][] hedgeRatios(Workspace workspace, double[][] regressors) {
        return forward.hedgeRatios(workspace, regressors);
    }

    @Override
    public List<double[]> encode() {
        List<double[]> rows = new ArrayList<>(List.of(new double[] {KIND}, logBond));
        rows.addAll(forward.encode());
        return rows;
    }

    static DiscountedFit decode(List<double[]> rows) {
        return new DiscountedFit(Fit.decode(rows.subList(2, rows.size())), rows.get(1));
    }
}
