package io.xvagrid.engine.valuation;

import io.xvagrid.kernels.Workspace;

/** The holder's value of a claim's later events, by an inner simulation from each path under the trained exercise rule. */
final class NestedValuer implements Valuer {
    private final Scene scene;
    private final Claim claim;
    private final TrainedClaim trained;
    private final Workspace inner;
    private final Runnable checkpoint;

    NestedValuer(Scene scene, Claim claim, TrainedClaim trained, int innerPaths, Runnable checkpoint) {
        this.scene = scene;
        this.claim = claim;
        this.trained = trained;
        this.checkpoint = checkpoint;
        inner = new Workspace(scene.workspace().kernels(), innerPaths);
        // Has the outer paths observe the fixings that branches inherit.
        claim.start(scene);
    }

    @Override
    public void addValue(double[] out) {
        double[] deflator = inner.take();
        for (int path = 0; path < scene.workspace().size(); path++) {
            checkpoint.run();
            Scene branch = scene.branch(path, inner);
            branch.deflator(deflator);
            double[] sum = new Outcomes(branch, claim, scene.day() + 1, trained.start(claim, branch)).deflatedSum();
            branch.timeline().finish();
            inner.divide(sum, deflator, sum);
            out[path] += inner.mean(sum);
        }
        inner.give(deflator);
    }
}
