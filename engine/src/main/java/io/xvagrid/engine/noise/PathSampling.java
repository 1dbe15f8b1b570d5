package io.xvagrid.engine.noise;

/** How random numbers are spread over paths. */
public enum PathSampling {
    SOBOL,
    PSEUDO_RANDOM,
    ANTITHETIC
}
