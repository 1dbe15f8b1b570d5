package io.xvagrid.engine.trade;

import io.xvagrid.engine.market.Curve;

/** A number that each path fixes on some day, and that a {@link ContingentFlow} pays on. */
public sealed interface Observable permits Observable.Lognormal, CmsFlow.Rate {
    /** The ratio of two assets' prices, and so lognormal in the Gaussian model. */
    sealed interface Lognormal extends Observable permits Growth, FxObservation {}

    /** The day on which it is first read. */
    int fixingDay();

    /** The day from which it no longer changes. */
    default int knownDay() {
        return fixingDay();
    }

    /** The last day on which it reads a curve. */
    int lastDay();

    /** Its value if rates follow today's forwards, given the discount curve of the flow's currency. */
    double forward(Curve discount);
}
