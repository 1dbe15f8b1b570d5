package io.xvagrid.engine.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TailsTest {
    @Property(tries = 60, seed = "3")
    void mergedTailsGiveTheOrderStatistic(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int blocks,
            @ForAll @IntRange(min = 32, max = 3000) int size,
            @ForAll @IntRange(min = 1, max = 999) int perMille,
            @ForAll @IntRange(min = -3, max = 3) int mean) {
        Random random = new Random(seed);
        double[] all = DoubleStream.generate(() -> Math.max(0, mean + random.nextGaussian()))
                .limit((long) blocks * size)
                .toArray();
        double level = perMille / 1000.0;
        int rank = Tails.rank(all.length, level);
        // The smallest value that at least this share of the paths do not exceed.
        double expected = DoubleStream.of(all).sorted().toArray()[(perMille * all.length + 999) / 1000 - 1];

        assertThat(quantile(new ExactTails(rank), all, size, rank)).isEqualTo(expected);
        assertThat(quantile(new SketchedTails(rank), all, size, rank)).isCloseTo(expected, within(1e-3 * expected));
    }

    private static double quantile(Tails tails, double[] all, int size, int rank) {
        Workspace workspace = new Workspace(Kernels.scalar(), size);
        double[] merged = {};
        for (int first = 0; first < all.length; first += size) {
            merged = tails.merge(merged, tails.of(Arrays.copyOfRange(all, first, first + size), workspace));
        }
        return tails.atRank(merged, rank);
    }
}
