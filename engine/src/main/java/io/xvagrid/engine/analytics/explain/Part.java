package io.xvagrid.engine.analytics.explain;

import java.util.Locale;

/**
 * A cause of a change in CVA, in the order in which they are applied. Ended trades go first and new ones last, so the
 * markets change under trades that both jobs can value.
 */
public enum Part {
    ENDED_TRADES,
    TIME,
    RATES,
    VOLATILITIES,
    FX,
    CREDIT,
    TERMS,
    AMENDED_TRADES,
    NEW_TRADES;

    /** Its field in a row of the result. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
