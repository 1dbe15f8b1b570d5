package io.xvagrid.engine.simulation;

/** How random numbers are spread over paths. */
public enum PathSampling {
    SOBOL,
    PSEUDO_RANDOM,
    ANTITHETIC
}
