package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.ScalarFunctions;

/** Standard normals, each a pure function of the seed, stream, path, day and component. */
public final class Noise {
    private final long key;
    private final int firstComponent;
    private final PathBlock block;
    private final SobolTable table;

    Noise(long seed, int firstComponent, PathBlock block, SobolTable table) {
        this.firstComponent = firstComponent;
        key = ScalarFunctions.subKey(seed, block.stream());
        this.block = block;
        this.table = table;
    }

    public void normals(int day, int component, double[] out) {
        Kernels kernels = block.workspace().kernels();
        int n = block.workspace().size();
        long drawKey = ScalarFunctions.subKey(ScalarFunctions.subKey(key, day), firstComponent + component);
        int dimension = block.sampling() == PathSampling.SOBOL ? table.dimensionOf(day, component) : SobolTable.NONE;
        if (dimension == SobolTable.NONE) {
            kernels.normals(drawKey, block.firstPath(), n, out);
        } else {
            SobolSequence.uniforms(drawKey, dimension, block.firstPath(), block.workspace(), out);
            kernels.normalQuantile(out, n, out);
        }
        if (block.sampling() == PathSampling.ANTITHETIC) {
            // A path's mirror is 32 further on, in the same replicate, so that replicates stay independent.
            for (int group = Kernels.LANES; group < n; group += 2 * Kernels.LANES) {
                for (int i = group; i < group + Kernels.LANES; i++) {
                    out[i] = -out[i - Kernels.LANES];
                }
            }
        }
    }
}
