/**
 * Carries the engine's numbers between processes. Means, tallies and regressions go in, and come out as internal messages,
 * or back, bit for bit.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.wire;
