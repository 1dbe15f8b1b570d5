package io.xvagrid.engine.noise;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Sobol points in 32 independently scrambled replicates: path i is point i / 32 of replicate i % 32. */
final class SobolSequence {
    static final int DIMENSIONS = 512;

    private static final int INDEX_BITS = 22;
    /** Direction numbers with their bits reversed, the order in which scrambling works. */
    private static final int[][] DIRECTIONS = directions();

    private SobolSequence() {}

    /** Writes uniforms, strictly between 0 and 1, from a path that starts a group of 32. */
    static void uniforms(long key, int dimension, long firstPath, Workspace workspace, double[] out) {
        long[] addends = new long[Kernels.LANES];
        long[] multipliers = new long[Kernels.LANES];
        for (int replicate = 0; replicate < Kernels.LANES; replicate++) {
            addends[replicate] = ScalarFunctions.subKey(key, replicate);
            multipliers[replicate] = addends[replicate] >>> 32 | 1;
        }
        int[] points = new int[Kernels.padded(workspace.size()) / Kernels.LANES];
        int[] directions = DIRECTIONS[dimension];
        long index = firstPath / Kernels.LANES;
        for (int i = 0, point = 0; i < points.length; i++, index++) {
            // Only the bits that differ from the last index's are flipped: two on average.
            for (long flips = i == 0 ? index : index ^ (index - 1); flips != 0; flips &= flips - 1) {
                point ^= directions[Long.numberOfTrailingZeros(flips)];
            }
            points[i] = point;
        }
        workspace.kernels().scrambledUniforms(points, addends, multipliers, workspace.size(), out);
    }

    /** What one bit of a point's index flips in a dimension. The lowest bit is the first digit. */
    static int direction(int dimension, int bit) {
        return DIRECTIONS[dimension][bit];
    }

    private static int[][] directions() {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(DIMENSIONS);
        int[][] directions = new int[DIMENSIONS][INDEX_BITS];
        for (int bit = 0; bit < INDEX_BITS; bit++) {
            // The generator counts in Gray code, in which this index has the one bit set.
            double[] point = generator.skipTo((2 << bit) - 1);
            for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
                directions[dimension][bit] = Integer.reverse((int) (long) (point[dimension] * 0x1p32));
            }
        }
        return directions;
    }
}
