package io.xvagrid.engine.statistics;

import io.xvagrid.kernels.Kernels;

/**
 * How paths are divided for standard errors. Path i belongs to replicate {@code i % 32}, and replicates have independent
 * random numbers. Four neighbouring replicates make a group, and each group values trades by regressions of its own. So
 * groups are independent in the noise of training too.
 */
public final class Replicates {
    public static final int GROUPS = 8;
    public static final int PER_GROUP = Kernels.LANES / GROUPS;

    private Replicates() {}

    public static int groupOf(int path) {
        return (path & (Kernels.LANES - 1)) / PER_GROUP;
    }

    /** How many of the first so many paths lie in a group. */
    public static int pathsIn(int group, int paths) {
        int inLastRow = Math.max(0, Math.min(PER_GROUP, paths % Kernels.LANES - group * PER_GROUP));
        return paths / Kernels.LANES * PER_GROUP + inLastRow;
    }
}
