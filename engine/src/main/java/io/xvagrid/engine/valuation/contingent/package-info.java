/**
 * The closed forms of contingent flows. A day's bonds, exchange rates and past fixings go in, and values come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.valuation.contingent;
