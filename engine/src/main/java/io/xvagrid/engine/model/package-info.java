/**
 * The Gaussian model and the LIBOR market model. Parameters and today's curves go in; bond prices in a state, and the
 * moments of that state, come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.model;
