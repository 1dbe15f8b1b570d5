package io.xvagrid.engine.noise;

import java.util.List;

/**
 * All that decides a job's random numbers. None of it may depend on the trades.
 *
 * @param anchorDays rising days after day 0 that the Brownian bridge reaches in fewest steps: the grid's listed dates,
 *     or its steps continued for 100 years whatever the last payment; never the trades' own dates
 */
public record PathSettings(long seed, PathSampling sampling, List<Integer> anchorDays) {
    public PathSettings anchoredOn(List<Integer> days) {
        return new PathSettings(seed, sampling, days);
    }
}
