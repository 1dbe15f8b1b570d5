/**
 * Volatility surfaces. Checked quotes and today's curves go in, and options to calibrate to come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.volatility;
