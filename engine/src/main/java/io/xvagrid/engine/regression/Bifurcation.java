package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * A partition made by cutting each part at its mean, again and again. That makes bundles narrow in the tails. The cuts
 * are a binary heap from index 1; an infinite one leaves its part whole.
 */
@SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
record Bifurcation(double[] cuts) {
    /** The variable cut at each level: mostly the first, along which the payoff bends. */
    private static final int[] VARIABLE_AT_LEVEL = {0, 0, 0, 1, 0, 2, 0, 1, 0, 2};
    /** Cuts need no precision, so they are set from a quarter of the paths, or this many for each bundle. */
    private static final int SAMPLE_PER_BUNDLE = 32;

    private record NormalShape(int bundles, double leastShare) {}

    /** One entry for each number of bundles, paths and columns in use. */
    private static final Map<NormalShape, Bifurcation> OF_NORMAL = new ConcurrentHashMap<>();

    private static final int MOST_KEPT_SHAPES = 256;

    /** The cuts of one standard normal variable, from its law and so with no pass over the paths. */
    static Bifurcation ofNormal(int paths, int bundles, int fewestPaths) {
        if (OF_NORMAL.size() > MOST_KEPT_SHAPES) {
            OF_NORMAL.clear();
        }
        return OF_NORMAL.computeIfAbsent(new NormalShape(bundles, (double) fewestPaths / paths), shape -> {
            double[] cuts = new double[bundles];
            Arrays.fill(cuts, Double.POSITIVE_INFINITY);
            cutNormal(cuts, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, shape.leastShare());
            return new Bifurcation(cuts);
        });
    }

    /** The mean between two bounds is {@code (density(low) - density(high)) / probability}. */
    private static void cutNormal(double[] cuts, int node, double low, double high, double leastShare) {
        NormalDistribution law = new NormalDistribution(null, 0, 1);
        double mean = (law.density(low) - law.density(high)) / law.probability(low, high);
        if (node < cuts.length && Math.min(law.probability(low, mean), law.probability(mean, high)) >= leastShare) {
            cuts[node] = mean;
            cutNormal(cuts, 2 * node, low, mean, leastShare);
            cutNormal(cuts, 2 * node + 1, mean, high, leastShare);
        }
    }

    /** Makes at most so many bundles, and no cut that would leave fewer than the given paths on either side. */
    static Bifurcation of(double[][] variables, int paths, int bundles, int fewestPaths) {
        double[] cuts = new double[variables.length == 0 ? 1 : bundles];
        int sample = Math.min(paths, Math.max(paths / 4, SAMPLE_PER_BUNDLE * bundles));
        int[] nodes = new int[sample];
        Arrays.fill(nodes, 1);
        for (int level = 0; 1 << level < cuts.length; level++) {
            double[] variable = variableAt(variables, level);
            int[] counts = new int[cuts.length];
            for (int i = 0; i < sample; i++) {
                cuts[nodes[i]] += variable[i];
                counts[nodes[i]]++;
            }
            for (int node = 1 << level; node < 2 << level; node++) {
                cuts[node] /= counts[node];
            }
            int[] above = new int[cuts.length];
            for (int i = 0; i < sample; i++) {
                above[nodes[i]] += isAbove(variable[i], cuts[nodes[i]]);
            }
            for (int node = 1 << level; node < 2 << level; node++) {
                if ((long) Math.min(above[node], counts[node] - above[node]) * paths < (long) fewestPaths * sample) {
                    cuts[node] = Double.POSITIVE_INFINITY;
                }
            }
            descend(cuts, variable, nodes, sample);
        }
        return new Bifurcation(cuts);
    }

    int bundles() {
        return cuts.length;
    }

    /** For one variable: the boundary after each bundle but the last. An empty bundle has no width. */
    double[] risingCuts() {
        double[] rising = new double[cuts.length - 1];
        for (int i = rising.length - 1; i >= 0; i--) {
            int node = (cuts.length + i + 1) >> (Integer.numberOfTrailingZeros(i + 1) + 1);
            rising[i] = i + 1 < rising.length ? Math.min(cuts[node], rising[i + 1]) : cuts[node];
        }
        return rising;
    }

    /** Each path's bundle, plus the number of bundles, in indices taken from the workspace. */
    int[] leaves(double[][] variables, Workspace workspace) {
        int paths = workspace.size();
        int[] nodes = workspace.takeIndices();
        if (variables.length == 1) {
            // A step function on the kernels is quicker than descending the tree.
            double[] steps = new double[3 * bundles()];
            for (int bundle = 0; bundle < bundles(); bundle++) {
                steps[3 * bundle] = bundles() + bundle;
            }
            double[] numbers = workspace.take();
            workspace.kernels().piecewiseQuadratic(risingCuts(), steps, variables[0], paths, numbers);
            for (int i = 0; i < paths; i++) {
                nodes[i] = (int) numbers[i];
            }
            workspace.give(numbers);
            return nodes;
        }
        Arrays.fill(nodes, 1);
        for (int level = 0; 1 << level < cuts.length; level++) {
            descend(cuts, variableAt(variables, level), nodes, paths);
        }
        return nodes;
    }

    private static double[] variableAt(double[][] variables, int level) {
        return variables[VARIABLE_AT_LEVEL[level] % variables.length];
    }

    private static void descend(double[] cuts, double[] variable, int[] nodes, int paths) {
        for (int i = 0; i < paths; i++) {
            nodes[i] = 2 * nodes[i] + isAbove(variable[i], cuts[nodes[i]]);
        }
    }

    /** 1 or 0, from the sign bit, since a branch here would be mispredicted half the time. */
    private static int isAbove(double value, double cut) {
        return (int) (Double.doubleToRawLongBits(cut - value) >>> 63);
    }
}
