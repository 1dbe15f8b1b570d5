/**
 * The random part of paths. A seed, a block of paths and a day go in; the zero-mean state on that day comes out, the same
 * whichever other days are asked for.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.noise;
