/**
 * Closed forms for options. An exercise right and a Gaussian model's state go in, and its value comes out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.valuation.analytic;
