/**
 * Today's market as functions of the day. Points and steps go in; discount factors, survival probabilities and
 * piecewise-constant parameters come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.market;
