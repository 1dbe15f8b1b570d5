package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.model.Bonds;
import io.xvagrid.engine.regression.Fit;
import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * A claim's regressions, and its price under the exercise rule that they give.
 *
 * @param fits by day, for every day before the last event on which it may be valued
 * @param priceLanes the holder's value today in the reporting currency, summed over each replicate's pricing paths
 * @param scale multiplies the fitted values
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
public record TrainedClaim(NavigableMap<Integer, Fit> fits, double[] priceLanes, double scale) {
    public TrainedClaim(NavigableMap<Integer, Fit> fits, double[] priceLanes) {
        this(fits, priceLanes, 1);
    }

    /** What training would give for a claim that is a positive number of times as large. */
    public TrainedClaim times(double factor) {
        return new TrainedClaim(
                fits, Arrays.stream(priceLanes).map(lane -> factor * lane).toArray(), factor * scale);
    }

    /** The holder's regressed value of the events after the market's day, on paths that have not exercised. */
    public Valuer start(Claim claim, SimulatedMarket market) {
        return out -> add(claim, market.bonds(), out);
    }

    public void add(Claim claim, Bonds bonds, double[] out) {
        Workspace workspace = bonds.workspace();
        double[][] regressors = new Regressors(claim, bonds).values();
        double[] value = workspace.take();
        Objects.requireNonNull(fits.get(bonds.day())).expectation(workspace, regressors, value);
        if (claim.isRight()) {
            workspace.positivePart(1, value, 0, value);
        }
        workspace.add(scale, value, out);
        workspace.give(regressors);
        workspace.give(value);
    }
}
