package io.xvagrid.engine.trade;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trade as primitives: one holding for each of its currencies, at most one of them with a right; none once matured.
 *
 * @param marketValue present for a European swaption under an LMM with Allick's adjustment
 */
public record CompiledTrade(
        String id,
        List<Holding> holdings,
        SupervisoryTerms supervisory,
        @Nullable MarketValue marketValue) {
    /**
     * What a right is worth to its holder at market volatilities.
     *
     * @param binding whether the right is to be scaled to this value; false when it is too far out of the money
     */
    public record MarketValue(double value, boolean binding) {}

    /** A trade that the regulatory methods do not see. */
    public CompiledTrade(String id, List<Holding> holdings) {
        this(id, holdings, SupervisoryTerms.NONE, null);
    }

    /** The last day on which anything can be paid, or 0. */
    public int lastPayDay() {
        int last = 0;
        for (Holding holding : holdings) {
            last = Math.max(last, holding.lastPayDay());
        }
        return last;
    }

    /** The last day that any of its flows refers to, or 0. */
    public int lastDay() {
        int last = 0;
        for (Holding holding : holdings) {
            last = Math.max(last, holding.lastDay());
        }
        return last;
    }
}
