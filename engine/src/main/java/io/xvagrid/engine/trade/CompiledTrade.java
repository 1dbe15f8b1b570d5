package io.xvagrid.engine.trade;

import java.util.List;

/** A trade as primitives: one holding for each of its currencies, at most one of them with a right; none once matured. */
public record CompiledTrade(String id, List<Holding> holdings, SupervisoryTerms supervisory) {
    /** A trade that the regulatory methods do not see. */
    public CompiledTrade(String id, List<Holding> holdings) {
        this(id, holdings, SupervisoryTerms.NONE);
    }

    /** The last day on which anything can be paid, or 0. */
    public int lastPayDay() {
        return holdings.stream().mapToInt(Holding::lastPayDay).max().orElse(0);
    }
}
