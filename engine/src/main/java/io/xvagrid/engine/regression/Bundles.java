package io.xvagrid.engine.regression;

/** Paths sorted by bundle, so that the kernels can work on each bundle's paths side by side. */
final class Bundles {
    private final int[] starts;
    private final int[] paths;

    Bundles(Bifurcation partition, double[][] variables, int count) {
        int bundles = partition.bundles();
        int[] leaves = partition.leaves(variables, count);
        starts = new int[bundles + 1];
        for (int leaf : leaves) {
            starts[leaf - bundles + 1]++;
        }
        for (int bundle = 0; bundle < bundles; bundle++) {
            starts[bundle + 1] += starts[bundle];
        }
        int[] next = starts.clone();
        paths = new int[count];
        for (int path = 0; path < count; path++) {
            paths[next[leaves[path] - bundles]++] = path;
        }
    }

    int count() {
        return starts.length - 1;
    }

    int size(int bundle) {
        return starts[bundle + 1] - starts[bundle];
    }

    /** Copies a bundle's elements, less a centre, to the front of {@code out}. */
    void gather(int bundle, double[] all, double centre, double[] out) {
        int start = starts[bundle];
        int size = size(bundle);
        for (int i = 0; i < size; i++) {
            out[i] = all[paths[start + i]] - centre;
        }
    }

    void scatter(int bundle, double[] values, double[] all) {
        int start = starts[bundle];
        int size = size(bundle);
        for (int i = 0; i < size; i++) {
            all[paths[start + i]] = values[i];
        }
    }
}
