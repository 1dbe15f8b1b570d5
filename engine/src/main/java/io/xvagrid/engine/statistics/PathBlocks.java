package io.xvagrid.engine.statistics;

/** Paths are simulated and summed in blocks of one size, however a job is split, so that no split changes a bit. */
public final class PathBlocks {
    /** The paths in every block but a job's last. */
    public static final int SIZE = 2048;

    /** A job that runs to a precision starts with this many paths. */
    public static final int FIRST_ROUND = 8192;

    private PathBlocks() {}

    public static int count(int paths) {
        return (paths - 1) / SIZE + 1;
    }

    /** How many of a job's paths lie in a range of blocks. */
    public static int pathsIn(int paths, int firstBlock, int blocks) {
        return (int) Math.min(paths - (long) firstBlock * SIZE, (long) blocks * SIZE);
    }
}
