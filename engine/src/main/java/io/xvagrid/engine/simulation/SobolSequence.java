package io.xvagrid.engine.simulation;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.ScalarFunctions;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Sobol points in 32 independently scrambled replicates: path i is point i / 32 of replicate i % 32. */
final class SobolSequence {
    static final int DIMENSIONS = 512;

    private static final int INDEX_BITS = 22;
    /** Direction numbers with their bits reversed, the order in which scrambling works. */
    private static final int[][] DIRECTIONS = directions();

    /** Each number of 11 bits, reversed, at the head of a mantissa. */
    private static final long[] REVERSED =
            LongStream.range(0, 1 << 11).map(bits -> Long.reverse(bits) >>> 12).toArray();

    private static final long ONE = Double.doubleToRawLongBits(1);

    private SobolSequence() {}

    /** Writes whole groups of 32 uniforms, strictly between 0 and 1, from a path that starts a group. */
    static void uniforms(long key, int dimension, long firstPath, int n, double[] out) {
        int[] addends = new int[Kernels.LANES];
        int[] multipliers = new int[Kernels.LANES];
        for (int replicate = 0; replicate < Kernels.LANES; replicate++) {
            long bits = ScalarFunctions.subKey(key, replicate);
            addends[replicate] = (int) bits;
            multipliers[replicate] = (int) (bits >>> 32) | 1;
        }
        for (int group = 0; group < n; group += Kernels.LANES) {
            int point = 0;
            for (long index = (firstPath + group) / Kernels.LANES; index != 0; index &= index - 1) {
                point ^= DIRECTIONS[dimension][Long.numberOfTrailingZeros(index)];
            }
            point ^= point * 0x3d20adea;
            for (int replicate = 0; replicate < Kernels.LANES; replicate++) {
                // Owen scrambling by hash (Laine and Karras): each step lets a bit depend on lower bits only.
                int bits = (point + addends[replicate]) * multipliers[replicate];
                bits ^= bits * 0x05526c56;
                bits ^= bits * 0x53a22864;
                // Only the leading bits need reversing: no point has more, so the rest are random in any order.
                long mantissa =
                        REVERSED[bits & 0x7ff] | REVERSED[bits >>> 11 & 0x7ff] >>> 11 | (bits >>> 22) << 20 | 1 << 19;
                out[group + replicate] = Double.longBitsToDouble(ONE | mantissa) - 1;
            }
        }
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
