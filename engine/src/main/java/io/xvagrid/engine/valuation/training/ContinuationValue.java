package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * The holder's regressed value of a claim's later events, on paths that have not exercised.
 *
 * @param fits by day, for every day before the last event on which it may be valued
 * @param scale multiplies the fitted values
 */
public record ContinuationValue(NavigableMap<Integer, FitEnsemble> fits, double scale) {
    public Valuer start(Claim claim, SimulatedMarket market) {
        return out -> add(claim, market.bonds(), Regressors.valuesOf(claim, market), out);
    }

    /** For a claim in one currency. */
    public void add(Claim claim, Bonds bonds, double[] out) {
        add(claim, bonds, new Regressors(claim, bonds).values(), out);
    }

    private void add(Claim claim, Bonds bonds, double[][] regressors, double[] out) {
        Workspace workspace = bonds.workspace();
        double[] value = workspace.take();
        on(bonds.day()).expectation(workspace, regressors, value);
        if (claim.isRight()) {
            workspace.positivePart(1, value, 0, value);
        }
        workspace.add(scale, value, out);
        workspace.give(regressors);
        workspace.give(value);
    }

    FitEnsemble on(int day) {
        return Objects.requireNonNull(fits.get(day));
    }
}
