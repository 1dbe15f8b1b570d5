package io.xvagrid.engine.valuation.training;

import io.xvagrid.engine.regression.Fit;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * One date's regression, trained once for each group of {@link Replicates} on paths of its own. A path is valued by its
 * group's fit, so the spread between the groups' figures shows the noise of training as well as that of the paths.
 */
public record FitEnsemble(List<Fit> byGroup) {
    void expectation(Workspace workspace, double[][] regressors, double[] out) {
        double[][] outputs = {out};
        Workspace part = partOf(workspace);
        for (int group = 0; group < Replicates.GROUPS; group++) {
            double[][] own = gather(group, regressors, workspace.size(), part);
            double[][] values = part.take(1);
            byGroup.get(group).expectation(part, own, values[0]);
            scatter(group, values, workspace.size(), outputs);
            part.give(own);
            part.give(values);
        }
    }

    /** See {@link Fit#hedgeRatios}. */
    double[][] hedgeRatios(Workspace workspace, double[][] regressors) {
        double[][] all = workspace.take(byGroup.get(0).hedges());
        Workspace part = partOf(workspace);
        for (int group = 0; group < Replicates.GROUPS; group++) {
            double[][] own = gather(group, regressors, workspace.size(), part);
            double[][] ratios = byGroup.get(group).hedgeRatios(part, own);
            scatter(group, ratios, workspace.size(), all);
            part.give(own);
            part.give(ratios);
        }
        return all;
    }

    /** No group has more paths than the first. */
    private static Workspace partOf(Workspace workspace) {
        return workspace.ofSize(Replicates.pathsIn(0, workspace.size()));
    }

    /** One group's elements of each vector. A group that is short of paths is filled up with the first path. */
    private static double[][] gather(int group, double[][] vectors, int paths, Workspace part) {
        double[][] gathered = part.take(vectors.length);
        int count = Replicates.pathsIn(group, paths);
        for (int k = 0; k < vectors.length; k++) {
            double[] from = vectors[k];
            double[] to = gathered[k];
            for (int i = 0; i < count; i++) {
                to[i] = from[pathOf(group, i)];
            }
            Arrays.fill(to, count, to.length, from[0]);
        }
        return gathered;
    }

    private static void scatter(int group, double[][] parts, int paths, double[][] vectors) {
        int count = Replicates.pathsIn(group, paths);
        for (int k = 0; k < vectors.length; k++) {
            double[] from = parts[k];
            double[] to = vectors[k];
            for (int i = 0; i < count; i++) {
                to[pathOf(group, i)] = from[i];
            }
        }
    }

    private static int pathOf(int group, int element) {
        return element / Replicates.PER_GROUP * Kernels.LANES
                + group * Replicates.PER_GROUP
                + element % Replicates.PER_GROUP;
    }
}
