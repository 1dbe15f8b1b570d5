package io.xvagrid.engine.resolve;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.TimeAxis;
import java.util.ArrayList;
import java.util.List;

/** Warns of netting sets whose exposure a grid misses, in part or in whole. */
final class GridWarnings {
    /** With steps of a quarter of its life, the end-point sum misses about a fifth of a forward's CVA. */
    private static final int LEAST_INTERVALS = 4;

    private static final int SETS_NAMED = 5;

    private GridWarnings() {}

    static void check(FieldPath place, List<Integer> days, List<CompiledSet> sets, TimeAxis timeAxis) {
        if (days.isEmpty()) {
            return;
        }
        int lastDay = days.get(days.size() - 1);
        int oneYear = timeAxis.day(timeAxis.today().plusYears(1));
        List<String> cutShort = new ArrayList<>();
        List<String> coarse = new ArrayList<>();
        int bookEnd = 0;
        for (CompiledSet set : sets) {
            int end = set.closeOutDay();
            bookEnd = Math.max(bookEnd, end);
            if (end > lastDay) {
                cutShort.add(set.id());
            }
            if (longestInterval(days, end) > Math.max(1, Math.ceil((double) end / LEAST_INTERVALS))) {
                coarse.add(set.id());
            }
        }
        if (!cutShort.isEmpty()) {
            place.warn("the grid ends on " + timeAxis.date(lastDay) + ", before the exposure of " + names(cutShort)
                    + " does, so CVA and the other totals leave out the rest; expected dates up to "
                    + timeAxis.date(bookEnd));
        }
        if (!coarse.isEmpty()) {
            place.warn("the grid is too coarse for " + names(coarse)
                    + ": one step spans over a quarter of the set's life, so its CVA, PFE and EAD may be far off;"
                    + " give shorter steps");
        }
        if (days.get(0) > oneYear && bookEnd > 0) {
            place.warn("the grid has no date in the first year, so epe, effectiveEpe and eadImm rest on today's"
                    + " exposure alone; give earlier dates");
        }
    }

    /** The most days that one interval of the grid has before the given day. */
    private static int longestInterval(List<Integer> days, int end) {
        int longest = 0;
        int from = 0;
        for (int i = 0; i < days.size() && from < end; i++) {
            longest = Math.max(longest, Math.min(days.get(i), end) - from);
            from = days.get(i);
        }
        return longest;
    }

    private static String names(List<String> ids) {
        List<String> named = ids.stream().sorted().limit(SETS_NAMED).toList();
        return (ids.size() == 1 ? "the netting set " : "the netting sets ")
                + String.join(", ", named)
                + (ids.size() > SETS_NAMED ? " and " + (ids.size() - SETS_NAMED) + " more" : "");
    }
}
