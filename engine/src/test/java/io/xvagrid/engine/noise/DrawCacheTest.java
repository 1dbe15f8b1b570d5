package io.xvagrid.engine.noise;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.engine.model.BrownianMotion;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawCacheTest {
    private static final int PATHS = 2048;
    private static final int DAYS = 1000;

    /** Room for four blocks, each of which fills several of the largest slabs. */
    private final DrawCache cache = new DrawCache(64 << 20);

    private DrawCache.Shelf open(int seed, int block) {
        var source = new DrawCache.Source(new BrownianMotion(1), new PathSettings(seed, PathSampling.SOBOL, List.of()));
        var paths = new PathBlock(
                PathBlock.EXPOSURE,
                PathSampling.SOBOL,
                (long) block * PATHS,
                DAYS,
                new Workspace(Kernels.scalar(), PATHS));
        return cache.open(source, 1, 0, paths, false);
    }

    private static double[] draws(int seed, int day) {
        double[] draws = new double[PATHS];
        Arrays.fill(draws, seed * DAYS + day);
        return draws;
    }

    private DrawCache.Shelf filled(int seed, int block) {
        DrawCache.Shelf shelf = open(seed, block);
        IntStream.range(0, DAYS).forEach(day -> shelf.offer(day, draws(seed, day)));
        return shelf;
    }

    /** Checks each that it gives. */
    private static int daysGiven(DrawCache.Shelf shelf, int seed) {
        double[] out = new double[PATHS];
        int given = 0;
        for (int day = 0; day < DAYS; day++) {
            if (shelf.has(day) && shelf.read(day, out)) {
                assertThat(Arrays.equals(out, draws(seed, day))).isTrue();
                given++;
            }
        }
        return given;
    }

    @Test
    void aShelfWhoseSlabsServeAnotherJobGivesNothing() {
        DrawCache.Shelf first = filled(1, 0);
        assertThat(daysGiven(first, 1)).isEqualTo(DAYS);
        IntStream.range(0, 4).forEach(block -> filled(2, block));
        first.offer(DAYS, draws(1, DAYS));
        assertThat(daysGiven(first, 1)).isZero();
        IntStream.range(0, 4)
                .forEach(block -> assertThat(daysGiven(open(2, block), 2)).isEqualTo(DAYS));
    }

    @Test
    void jobsThatPushEachOtherOutNeverReadEachOthersDraws() throws Exception {
        List<Callable<Integer>> jobs = IntStream.range(0, 48)
                .<Callable<Integer>>mapToObj(seed -> () -> daysGiven(filled(seed, 0), seed))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            int given = 0;
            for (Future<Integer> job : threads.invokeAll(jobs)) {
                given += job.get();
            }
            assertThat(given).isPositive();
        } finally {
            threads.shutdown();
        }
    }
}
