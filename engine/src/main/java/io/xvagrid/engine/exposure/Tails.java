package io.xvagrid.engine.exposure;

import io.xvagrid.kernels.Workspace;
import java.util.Collections;
import java.util.List;

/** Keeps the upper tail of exposures, as an array, in a way that merges to the same quantiles in any order. */
public sealed interface Tails permits ExactTails, SketchedTails {
    /** Up to this many paths a PFE is the exact order statistic. Beyond, memory must not grow with the paths. */
    int MOST_EXACT_PATHS = 65_536;

    static Tails of(int paths, List<Double> levels) {
        int kept = rank(paths, Collections.min(levels));
        return paths <= MOST_EXACT_PATHS ? new ExactTails(kept) : new SketchedTails(kept);
    }

    /** The place from the top, counted from 1, of the smallest value that at least this share of paths do not exceed. */
    static int rank(int paths, double level) {
        return paths - Math.max(1, (int) Math.ceil(level * paths - 1e-7)) + 1;
    }

    /** The tail of a vector of finite exposures. */
    double[] of(double[] exposures, Workspace workspace);

    double[] merge(double[] first, double[] second);

    /** The exposure at a place from the top. */
    double atRank(double[] tail, int rank);

    /** A bound on a tail's length. */
    int longest();
}
