package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;

/** Our own default risk, and our funding spreads per year. */
public record OwnTerms(CreditCurve credit, double borrowingSpread, double lendingSpread) {
    public static final OwnTerms NONE = new OwnTerms(CreditCurve.RISK_FREE, 0, 0);
}
