/**
 * Estimates from paths. Sums by replicate and vectors of exposures go in; means with their standard errors, and quantiles,
 * come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.statistics;
