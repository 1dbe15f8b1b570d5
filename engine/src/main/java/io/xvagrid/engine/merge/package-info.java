/**
 * Follows one execution of a plan. It hands out tasks, takes their partials in any order, and gives progress, checkpoints
 * and the result.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.merge;
