/**
 * Looks over a job as a careful reader would: judges each number against the market and its neighbours, and restates
 * the inputs as they were understood. Nothing here changes a figure.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.review;
