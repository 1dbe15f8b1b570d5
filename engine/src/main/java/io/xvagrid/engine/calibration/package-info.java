/** Fits curves and models to quotes. Internal: it may change in any release. */
package io.xvagrid.engine.calibration;
