/**
 * Values what has no closed form. A claim and training paths go in; its regressions, its exercise rule and its price come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.valuation.training;
