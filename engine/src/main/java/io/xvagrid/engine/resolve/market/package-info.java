/**
 * Resolves a job's market. Indices, quotes, fixings and volatilities go in; curves, schedules and quoted options come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.market;
