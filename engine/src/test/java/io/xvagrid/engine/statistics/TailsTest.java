package io.xvagrid.engine.statistics;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        ExactTails exact = new ExactTails(all.length, ranks, ExactTails.REACH);
        Tails sketched = new SketchedTails(exact);
        assertThat(exact.quantile(merged(exact, all, size), 1)).isEqualTo(expected);
        assertThat(exact.quantile(added(exact, all, size), 1)).isEqualTo(expected);
        assertThat(exact.estimate(added(exact, all, size), 0).encode())
                .isEqualTo(exact.estimate(merged(exact, all, size), 0).encode());
        assertThat(sketched.quantile(merged(sketched, all, size), 1)).isCloseTo(expected, within(1e-3 * expected));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void narrowWindowsMayLoseAQuantileButNeverGiveAWrongOne(boolean sketched) {
        int lost = 0;
        for (int seed = 0; seed < 300; seed++) {
            double[] all = normals(seed, 2000).map(z -> z - 1.1875).toArray();
            double expected = Math.max(0, DoubleStream.of(all).sorted().toArray()[all.length - 230]);
            ExactTails exact = new ExactTails(all.length, List.of(230), 1);
            Tails narrow = sketched ? new SketchedTails(exact) : exact;
            assertThat(narrow.quantile(added(narrow, all, 400), 0))
                    .satisfiesAnyOf(
                            value -> assertThat(value).isNaN(),
                            value -> assertThat(value).isCloseTo(expected, within(sketched ? 1e-3 * expected : 0)));
            double found = narrow.quantile(merged(narrow, all, 400), 0);
            if (Double.isNaN(found)) {
                lost++;
            } else {
                assertThat(found).isCloseTo(expected, within(sketched ? 1e-3 * expected : 0));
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

        assertThat(usual.quantile(added(usual, all, 2000), 0)).isNaN();
        assertThat(usual.whole().quantile(added(usual.whole(), all, 2000), 0)).isEqualTo(7600);

        double[] many = IntStream.rangeClosed(1, 80_000).asDoubleStream().toArray();
        Tails sketched = Tails.of(many.length, List.of(0.95));
        assertThat(sketched.quantile(merged(sketched, many, 8000), 0)).isNaN();
        assertThat(sketched.whole().quantile(merged(sketched.whole(), many, 8000), 0))
                .isCloseTo(76_000, within(76.0));
    }

    @Property(tries = 12, seed = "5")
    void aSketchIsSmallAndGivesTheSameBitsHoweverItIsMerged(
            @ForAll long seed, @ForAll @IntRange(min = -2, max = 3) int mean) {
        double[] all = normals(seed, 1 << 19).map(z -> mean + z).toArray();
        Tails tails = Tails.of(all.length, List.of(0.95, 0.999));
        double[] left = merged(tails, Arrays.copyOf(all, 1 << 18), 8192);
        double[] right = merged(tails, Arrays.copyOfRange(all, 1 << 18, all.length), 4096);
        assertThat(left.length).isLessThan(tails.longest());

        double[] halves = tails.merge(right, left);
        double[] whole = merged(tails.whole(), all, 8192);
        for (int level = 0; level < 2; level++) {
            assertThat(tails.quantile(halves, level))
                    .isNotNaN()
                    .isEqualTo(tails.whole().quantile(whole, level));
        }
    }

    @Test
    void noiseThatDiffersFromBlockToBlockIsNoExposure() {
        double[] all = IntStream.range(0, 8000)
                .mapToDouble(i -> i % 50 == 0 ? 7 : i * NOISE / 8000)
                .toArray();
        List<Integer> ranks = List.of(400, 80);
        ExactTails exact = new ExactTails(all.length, ranks, ExactTails.REACH);
        for (Tails tails : List.of(exact, new SketchedTails(exact))) {
            assertThat(tails.quantile(merged(tails, all, 2000), 0)).isZero();
            assertThat(tails.quantile(added(tails, all, 2000), 0)).isZero();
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
        // Multiples of 2^-40 leave free the last bits, in which a window keeps each path's group.
        return DoubleStream.generate(new Random(seed)::nextGaussian)
                .limit(count)
                .map(z -> Math.rint(z * 0x1p40) / 0x1p40);
    }

    private static double[] merged(Tails tails, double[] all, int size) {
        Workspace workspace = new Workspace(Kernels.scalar(), size);
        return IntStream.range(0, all.length / size)
                .mapToObj(
                        block -> tails.of(Arrays.copyOfRange(all, block * size, (block + 1) * size), NOISE, workspace))
                .reduce(tails::merge)
                .orElseThrow();
    }

    /** One block after another, as a task gathers them. */
    private static double[] added(Tails tails, double[] all, int size) {
        Workspace workspace = new Workspace(Kernels.scalar(), size);
        double[] tail = tails.of(Arrays.copyOf(all, size), NOISE, workspace);
        for (int from = size; from < all.length; from += size) {
            tail = tails.add(tail, Arrays.copyOfRange(all, from, from + size), NOISE, workspace);
        }
        return tail;
    }
}
