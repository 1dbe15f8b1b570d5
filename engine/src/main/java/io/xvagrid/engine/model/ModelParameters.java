package io.xvagrid.engine.model;

/** A fitted model with today's curves. */
public sealed interface ModelParameters permits GaussianParameters, LmmParameters {
    /** The number of Brownian drivers. */
    int drivers();
}
