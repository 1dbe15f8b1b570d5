package io.xvagrid.engine.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TailsTest {
    private static final double NOISE = 1e-12;

    @Property(tries = 60, seed = "3")
    void mergedTailsGiveTheOrderStatistic(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int blocks,
            @ForAll @IntRange(min = 32, max = 3000) int size,
            @ForAll @IntRange(min = 1, max = 999) int perMille,
            @ForAll @IntRange(min = -3, max = 3) int mean,
            @ForAll boolean ties) {
        double[] all = normals(seed, blocks * size)
                .map(z -> ties ? Math.rint(mean + z) : mean + z)
                .toArray();
        List<Integer> ranks = List.of(Tails.rank(all.length, 0.5), Tails.rank(all.length, perMille / 1000.0));
        // The smallest value that at least this share of the paths do not exceed.
        double expected =
                Math.max(0, DoubleStream.of(all).sorted().toArray()[(perMille * all.length + 999) / 1000 - 1]);
        Tails exact = new ExactTails(all.length, ranks, ExactTails.REACH);
        Tails sketched = new SketchedTails(ranks);
        assertThat(exact.quantile(merged(exact, all, size), 1)).isEqualTo(expected);
        assertThat(sketched.quantile(merged(sketched, all, size), 1)).isCloseTo(expected, within(1e-3 * expected));
    }

    @Test
    void narrowWindowsMayLoseAQuantileButNeverGiveAWrongOne() {
        int lost = 0;
        for (int seed = 0; seed < 300; seed++) {
            double[] all = normals(seed, 2000).map(z -> z - 1.2).toArray();
            double expected = Math.max(0, DoubleStream.of(all).sorted().toArray()[all.length - 230]);
            Tails narrow = new ExactTails(all.length, List.of(230), 1);
            double found = narrow.quantile(merged(narrow, all, 400), 0);
            if (Double.isNaN(found)) {
                lost++;
            } else {
                assertThat(found).isEqualTo(expected);
            }
        }
        assertThat(lost).isBetween(30, 270);
    }

    @Test
    void wholeTailsHoldForPathsInOrderOfSize() {
        double[] all = IntStream.rangeClosed(1, 8000).asDoubleStream().toArray();
        Tails usual = Tails.of(all.length, List.of(0.95));
        assertThat(usual.quantile(merged(usual, all, 2000), 0)).isNaN();
        assertThat(usual.whole().quantile(merged(usual.whole(), all, 2000), 0)).isEqualTo(7600);
    }

    @Test
    void noiseThatDiffersFromBlockToBlockIsNoExposure() {
        double[] all = IntStream.range(0, 8000)
                .mapToDouble(i -> i % 50 == 0 ? 7 : i * NOISE / 8000)
                .toArray();
        List<Integer> ranks = List.of(400, 80);
        for (Tails tails : List.of(new ExactTails(all.length, ranks, ExactTails.REACH), new SketchedTails(ranks))) {
            assertThat(tails.quantile(merged(tails, all, 2000), 0)).isZero();
            assertThat(tails.quantile(merged(tails, all, 2000), 1)).isCloseTo(7, within(7e-3));
        }
    }

    @Test
    void windowsAreFarSmallerThanTheTail() {
        Tails tails = Tails.of(65_536, List.of(0.95, 0.99));
        double[] half = normals(1, 32_768).toArray();
        assertThat(merged(tails, half, 8192).length)
                .isLessThanOrEqualTo(tails.longest())
                .isLessThan(Tails.rank(65_536, 0.95) / 4);
    }

    private static DoubleStream normals(long seed, int count) {
        return DoubleStream.generate(new Random(seed)::nextGaussian).limit(count);
    }

    private static double[] merged(Tails tails, double[] all, int size) {
        Workspace workspace = new Workspace(Kernels.scalar(), size);
        return IntStream.range(0, all.length / size)
                .mapToObj(
                        block -> tails.of(Arrays.copyOfRange(all, block * size, (block + 1) * size), NOISE, workspace))
                .reduce(tails::merge)
                .orElseThrow();
    }
}
