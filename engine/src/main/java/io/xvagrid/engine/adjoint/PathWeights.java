package io.xvagrid.engine.adjoint;

import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of each {@link Adjustment} in one quantity, on each path of a block. A figure that does not depend on the
 * quantity has no vector. Sums over paths are kept by figure and then by group of {@link Replicates}, for standard errors.
 */
final class PathWeights {
    /** The length of such sums. */
    static final int SUMS = Adjustment.COUNT * Replicates.GROUPS;

    private final Workspace workspace;
    private final double[] @Nullable [] vectors = new double[Adjustment.COUNT][];

    PathWeights(Workspace workspace) {
        this.workspace = workspace;
    }

    static double[] noSums() {
        return new double[Kernels.padded(SUMS)];
    }

    static void addSums(double scale, double[] sums, double[] out) {
        for (int i = 0; i < SUMS; i++) {
            out[i] += scale * sums[i];
        }
    }

    double @Nullable [] find(int figure) {
        return vectors[figure];
    }

    /** Makes a vector of zeros if the figure has none. */
    double[] of(int figure) {
        double[] vector = vectors[figure];
        if (vector == null) {
            vector = workspace.filled(0);
            vectors[figure] = vector;
        }
        return vector;
    }

    PathWeights times(double[] factors) {
        PathWeights product = new PathWeights(workspace);
        for (int figure = 0; figure < vectors.length; figure++) {
            if (vectors[figure] != null) {
                product.vectors[figure] = workspace.take();
                workspace.multiply(vectors[figure], factors, product.vectors[figure]);
            }
        }
        return product;
    }

    void add(double scale, PathWeights other) {
        for (int figure = 0; figure < vectors.length; figure++) {
            if (other.vectors[figure] != null) {
                workspace.add(scale, other.vectors[figure], of(figure));
            }
        }
    }

    void addProduct(PathWeights other, double[] factors) {
        for (int figure = 0; figure < vectors.length; figure++) {
            if (other.vectors[figure] != null) {
                workspace.addProduct(other.vectors[figure], factors, of(figure));
            }
        }
    }

    double[] sums() {
        return sums(null);
    }

    /** Of the weights times a vector, if one is given. */
    double[] sums(double @Nullable [] factors) {
        double[] sums = noSums();
        double[] lanes = new double[Kernels.LANES];
        for (int figure = 0; figure < vectors.length; figure++) {
            double[] vector = vectors[figure];
            if (vector != null) {
                Arrays.fill(lanes, 0);
                if (factors == null) {
                    workspace.kernels().addToLanes(vector, workspace.size(), lanes);
                } else {
                    workspace.kernels().addProductToLanes(vector, factors, workspace.size(), lanes);
                }
                for (int lane = 0; lane < lanes.length; lane++) {
                    sums[figure * Replicates.GROUPS + Replicates.groupOf(lane)] += lanes[lane];
                }
            }
        }
        return sums;
    }

    /** Returns its vectors to the workspace, which leaves it zero. */
    void release() {
        for (int figure = 0; figure < vectors.length; figure++) {
            if (vectors[figure] != null) {
                workspace.give(vectors[figure]);
                vectors[figure] = null;
            }
        }
    }
}
