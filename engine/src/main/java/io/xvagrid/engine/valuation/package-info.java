/**
 * Walks a block of paths through the days. Paths and flows go in; the flows' values on each path come out, with fixings
 * observed, linear flows netted, and smooth values interpolated.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.valuation;
