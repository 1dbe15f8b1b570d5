package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.valuation.portfolio.Devaluation;
import org.jspecify.annotations.Nullable;

/** How a counterparty's default depends on the market: by a copula, a devaluation, or both. */
public record WrongWay(
        @Nullable GaussianCopula copula, @Nullable Devaluation devaluation) {
    /** What the default multiplies a currency's price in the reporting one by. */
    public double priceFactor(int currency) {
        return devaluation == null ? 1 : devaluation.priceFactor(currency);
    }
}
