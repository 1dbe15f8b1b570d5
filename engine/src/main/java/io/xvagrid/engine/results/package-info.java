/**
 * Writes the result's tables. Each netting set's figures go in, and rows come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.results;
