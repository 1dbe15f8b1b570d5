package io.xvagrid.engine;

/**
 * A job's size, known before it runs.
 *
 * @param dates exposure dates, the valuation date included
 * @param seconds of work on one warm core with the vector kernels; a rough figure
 * @param taskBytes the heap that its largest task needs
 * @param mergeBytes the heap that merging it and holding its result needs
 */
public record Estimate(
        int trades, int nettingSets, int paths, int dates, double seconds, long taskBytes, long mergeBytes) {}
