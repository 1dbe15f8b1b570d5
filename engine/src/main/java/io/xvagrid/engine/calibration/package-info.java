/**
 * Fits curves and models. Quoted instruments go in, and the parameters that reprice them come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.calibration;
