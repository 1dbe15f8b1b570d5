package io.xvagrid.engine.noise;

import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.kernels.Workspace;

/**
 * Which paths to draw.
 *
 * @param stream keeps apart paths that must be independent, such as training and exposure paths
 * @param firstPath a multiple of 64; the workspace gives the number of paths
 * @param horizonDay the last maturity that will be asked for; it saves work and changes no number
 */
public record PathBlock(
        long stream, PathSampling sampling, long firstPath, int horizonDay, Workspace workspace, DrawCache draws) {
    public static final long EXPOSURE = 0;

    public static final long PRICING = 2;
    public static final long NESTED = 3;

    /** The first of the training streams: each group of replicates has one. */
    public static final long TRAINING = 4;

    public PathBlock(long stream, PathSampling sampling, long firstPath, int horizonDay, Workspace workspace) {
        this(stream, sampling, firstPath, horizonDay, workspace, DrawCache.NONE);
    }

    /** Independent paths, in the given workspace, that branch off one path of this block on a day. */
    public PathBlock branch(int path, int day, Workspace inner) {
        long branch = ScalarFunctions.subKey(ScalarFunctions.subKey(NESTED, firstPath + path), day);
        return new PathBlock(branch, PathSampling.ANTITHETIC, 0, horizonDay, inner);
    }
}
