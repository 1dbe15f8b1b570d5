package io.xvagrid.engine.exposure;

import io.xvagrid.engine.model.PathMeasure;
import java.util.ArrayList;
import java.util.List;

/**
 * What one pass over a block of paths is for. Discounted exposures are risk-neutral, while EE, ENE and PFE are taken under
 * each measure that the job names, so a block needs a pass for each distinct measure among those.
 *
 * @param number its position among the passes, which is also that of the regressions trained for it
 * @param discounted whether the pass gathers the discounted exposures
 * @param profile the position among the job's measures of the one whose profiles it gathers, or {@link #NO_PROFILE}
 * @param signOnly whether discounted exposures take only their sign from the regressions
 */
public record PassPurpose(int number, PathMeasure measure, boolean discounted, int profile, boolean signOnly) {
    static final int NO_PROFILE = -1;

    /** The passes that a block needs, the one for discounted exposures first. */
    public static List<PassPurpose> of(ExposureSpec spec) {
        boolean signOnly = spec.valuation().signOnly();
        // Realised flows may be paid after a forward measure's bond has matured, so the bank account discounts them.
        PathMeasure pricing = signOnly
                ? PathMeasure.MONEY_MARKET
                : PathMeasure.forPricing(spec.measures().get(0));
        List<PathMeasure> profiled = spec.profiles() ? spec.measures() : List.of();
        int shared = !profiled.isEmpty() && profiled.get(0).equals(pricing) ? 0 : NO_PROFILE;
        List<PassPurpose> passes = new ArrayList<>(List.of(new PassPurpose(0, pricing, true, shared, signOnly)));
        for (int profile = 0; profile < profiled.size(); profile++) {
            if (profile != shared) {
                passes.add(new PassPurpose(passes.size(), profiled.get(profile), false, profile, false));
            }
        }
        return passes;
    }

    boolean hasProfile() {
        return profile != NO_PROFILE;
    }
}
