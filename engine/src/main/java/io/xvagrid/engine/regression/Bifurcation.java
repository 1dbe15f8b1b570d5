package io.xvagrid.engine.regression;

import java.util.Arrays;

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

    /** Each path's bundle, plus the number of bundles. */
    int[] leaves(double[][] variables, int paths) {
        int[] nodes = new int[paths];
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
