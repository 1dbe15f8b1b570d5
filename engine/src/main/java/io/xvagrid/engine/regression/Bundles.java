package io.xvagrid.engine.regression;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;

/** Paths sorted by bundle, so that the kernels can work on each bundle's paths side by side. */
final class Bundles {
    private final int[] starts;
    private final int[] paths;

    Bundles(Bifurcation partition, double[][] variables, Workspace workspace) {
        int count = workspace.size();
        int bundles = partition.bundles();
        int[] leaves = partition.leaves(variables, workspace);
        starts = new int[bundles + 1];
        for (int leaf : leaves) {
            starts[leaf - bundles + 1]++;
        }
        for (int bundle = 0; bundle < bundles; bundle++) {
            starts[bundle + 1] += starts[bundle];
        }
        int[] next = starts.clone();
        paths = workspace.takeIndices();
        for (int path = 0; path < count; path++) {
            paths[next[leaves[path] - bundles]++] = path;
        }
        workspace.giveIndices(leaves);
    }

    /** Ends their use. */
    void release(Workspace workspace) {
        workspace.giveIndices(paths);
    }

    int count() {
        return starts.length - 1;
    }

    int size(int bundle) {
        return starts[bundle + 1] - starts[bundle];
    }

    /** Copies a bundle's elements to the front of {@code out}. */
    void gather(int bundle, double[] all, double[] out) {
        int start = starts[bundle];
        int size = size(bundle);
        for (int i = 0; i < size; i++) {
            out[i] = all[paths[start + i]];
        }
    }

    /** The same less their mean, which it returns. */
    double gatherCentred(Kernels kernels, int bundle, double[] all, double[] out) {
        int start = starts[bundle];
        int size = size(bundle);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double value = all[paths[start + i]];
            out[i] = value;
            sum += value;
        }
        double mean = sum / Math.max(1, size);
        kernels.affine(1, out, -mean, size, out);
        return mean;
    }

    void scatter(int bundle, double[] values, double[] all) {
        int start = starts[bundle];
        int size = size(bundle);
        for (int i = 0; i < size; i++) {
            all[paths[start + i]] = values[i];
        }
    }
}
