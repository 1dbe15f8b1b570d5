package io.xvagrid.engine.resolve;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.v1.Analytics;
import io.xvagrid.v1.PathSelection;
import java.util.HashMap;
import java.util.Map;

/** Checks the requests for the tables of flows and of paths, and bounds their size. */
public final class ListingLimits {
    private static final int MOST_ROWS = 500_000;
    private static final int DEFAULT_PATHS = 1000;

    private ListingLimits() {}

    /** How many of a netting set's first paths are listed, when so many are run. */
    public static int listedPaths(Analytics analytics, String nettingSet, int paths) {
        return analytics.getPaths().getNettingSetsList().contains(nettingSet) ? count(analytics.getPaths(), paths) : 0;
    }

    /** A set's rows in the table of flows: the daily flows of an averaged coupon make one. */
    public static long flowRows(CompiledSet set) {
        long rows = 0;
        for (CompiledTrade trade : set.trades()) {
            for (Holding holding : trade.holdings()) {
                int payDay = 0;
                for (Flow flow : holding.flows()) {
                    rows += flow.payDay() == payDay && flow.fixingDay() > 0 ? 0 : 1;
                    payDay = flow.payDay();
                }
            }
        }
        return rows;
    }

    static void check(FieldPath place, Analytics analytics, Map<String, CompiledSet> sets, int dates, int paths) {
        if (analytics.getCashflows()) {
            bound(
                    place.at("cashflows"),
                    sets.values().stream().mapToLong(ListingLimits::flowRows).sum(),
                    "fewer trades");
        }
        if (!analytics.hasPaths()) {
            return;
        }
        FieldPath at = place.at("paths");
        PathSelection selection = analytics.getPaths();
        if (selection.getNettingSetsCount() == 0) {
            at.at("nettingSets").missing("the ids of the netting sets to list");
        }
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < selection.getNettingSetsCount(); i++) {
            String id = selection.getNettingSets(i);
            if (at.at("nettingSets", i).unique(id, "a netting set's id", seen) && !sets.containsKey(id)) {
                at.at("nettingSets", i).unknown(id, "a netting set", sets.keySet());
            }
        }
        if (selection.hasCount()) {
            at.at("count").within(selection.getCount(), 1, paths);
        }
        bound(
                at,
                (long) seen.size() * dates * count(selection, paths),
                "a lower `count`, fewer netting sets or fewer than " + dates + " dates");
    }

    private static int count(PathSelection selection, int paths) {
        return Math.min(paths, selection.hasCount() ? selection.getCount() : DEFAULT_PATHS);
    }

    private static void bound(FieldPath place, long rows, String remedy) {
        if (rows > MOST_ROWS) {
            place.error("would list " + rows + " rows, and the most is " + MOST_ROWS + "; expected " + remedy);
        }
    }
}
