package io.xvagrid.engine.model;

import io.xvagrid.engine.market.Curve;

/** A fitted model with today's curves. */
public sealed interface ModelParameters permits GaussianParameters, LmmParameters {
    /** The number of Brownian drivers. */
    int drivers();

    /** Today's discount curve of a currency. */
    Curve discount(int currency);
}
