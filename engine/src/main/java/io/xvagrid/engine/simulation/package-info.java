/**
 * Draws paths. A model, a measure and a seed go in, and each day's simulated bonds, exchange rates and numeraire come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.simulation;
