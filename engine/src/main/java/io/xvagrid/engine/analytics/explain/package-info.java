/**
 * Explains a change in CVA. Two jobs go in and come out as a chain of jobs that differ in one thing each; the figures of
 * that chain go in and come out as rows.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.analytics.explain;
