/**
 * Sweeps blocks of paths for netting sets. Sets and their collateral terms go in; a tally of exposures comes out, and from
 * the tally of all paths each set's figures.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.exposure;
