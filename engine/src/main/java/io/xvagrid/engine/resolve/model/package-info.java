/**
 * Resolves a job's models and measures. Their messages and the market go in, and calibrated parameters come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.model;
