package io.xvagrid.engine.adjustment;

import io.xvagrid.engine.market.CreditCurve;
import java.util.OptionalDouble;

/**
 * Our own default risk, our funding spreads per year, and the terms of our capital.
 *
 * @param costOfCapital per year; empty where KVA is not wanted
 * @param capitalRatio the capital for each unit of risk-weighted assets
 */
public record OwnTerms(
        CreditCurve credit,
        double borrowingSpread,
        double lendingSpread,
        OptionalDouble costOfCapital,
        double capitalRatio) {
    public static final double BASEL_CAPITAL_RATIO = 0.08;
    public static final OwnTerms NONE =
            new OwnTerms(CreditCurve.RISK_FREE, 0, 0, OptionalDouble.empty(), BASEL_CAPITAL_RATIO);
}
