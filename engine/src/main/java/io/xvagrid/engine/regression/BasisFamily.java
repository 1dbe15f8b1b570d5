package io.xvagrid.engine.regression;

/** The functions that a least-squares regression projects on. */
public enum BasisFamily {
    /** Powers within each bundle of a partition. */
    LOCAL,
    POWER,
    LAGUERRE,
    HERMITE,
    LEGENDRE
}
