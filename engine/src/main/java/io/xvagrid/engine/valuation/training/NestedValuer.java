package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.valuation.SimulatedMarket;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.kernels.Workspace;

/** The holder's value of a claim's later events, by an inner simulation from each path under the trained exercise rule. */
public final class NestedValuer implements Valuer {
    private final SimulatedMarket market;
    private final Claim claim;
    private final ContinuationValue trained;
    private final Workspace inner;
    private final Runnable checkpoint;

    public NestedValuer(
            SimulatedMarket market, Claim claim, ContinuationValue trained, int innerPaths, Runnable checkpoint) {
        this.market = market;
        this.claim = claim;
        this.trained = trained;
        this.checkpoint = checkpoint;
        inner = new Workspace(market.workspace().kernels(), innerPaths);
        // Has the outer paths observe the fixings that branches inherit.
        claim.start(market);
    }

    @Override
    public void addValue(double[] out) {
        double[] deflator = inner.take();
        for (int path = 0; path < market.workspace().size(); path++) {
            checkpoint.run();
            SimulatedMarket branch = market.branch(path, inner);
            branch.deflator(deflator);
            double[] sum =
                    new ClaimTracker(branch, claim, market.day() + 1, trained.start(claim, branch)).deflatedSum();
            branch.timeline().finish();
            inner.divide(sum, deflator, sum);
            out[path] += inner.mean(sum);
        }
        inner.give(deflator);
    }
}
