/**
 * The standardised methods, CEM and SA-CCR. Trades' supervisory terms and values go in, and exposure at default comes out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.regulatory;
