package io.xvagrid.engine.statistics;

import io.xvagrid.kernels.Workspace;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps what PFE needs of some paths' exposures, as an array, in a way that merges to the same quantiles in any order. */
public sealed interface Tails permits ExactTails, SketchedTails {
    /** Up to this many paths a PFE is the exact order statistic. Beyond, memory must not grow with the paths. */
    int MOST_EXACT_PATHS = 65_536;

    static Tails of(int paths, List<Double> levels) {
        List<Integer> ranks = levels.stream().map(level -> rank(paths, level)).toList();
        ExactTails exact = new ExactTails(paths, ranks, ExactTails.REACH);
        return paths <= MOST_EXACT_PATHS ? exact : new SketchedTails(exact);
    }

    /** The place from the top, counted from 1, of the smallest value that at least this share of paths do not exceed. */
    static int rank(int paths, double level) {
        return paths - Math.max(1, (int) Math.ceil(level * paths - 1e-7)) + 1;
    }

    /** The tail of a vector of finite values, in which any that is not above {@code noise} is an exposure of zero. */
    double[] of(double[] exposures, double noise, Workspace workspace);

    double[] merge(double[] first, double[] second);

    /** A tail with those of further exposures added. It gives the same quantiles as merging would, and may overwrite the old one. */
    default double[] add(double[] tail, double[] exposures, double noise, Workspace workspace) {
        return merge(tail, of(exposures, noise, workspace));
    }

    /** From the tail of all the paths, at the level in this place; NaN if the tail has lost it. */
    double quantile(double[] tail, int level);

    /** The same with its standard error; NaN if the tail has lost it, or the neighbours that the error needs. */
    Mean estimate(double[] tail, int level);

    /** Whether the tail of all the paths gives an estimate at every level. */
    default boolean isComplete(double[] tail) {
        return IntStream.range(0, levels())
                .noneMatch(level -> Double.isNaN(estimate(tail, level).value()));
    }

    int levels();

    /** The length that a tail seldom exceeds. */
    int longest();

    /** Tails that never lose a quantile, and may take more memory. */
    Tails whole();
}
