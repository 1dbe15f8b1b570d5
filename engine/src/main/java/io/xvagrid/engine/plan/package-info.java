/**
 * Plans a job. Its message goes in; its scenarios, their estimated costs and their split into groups of tasks come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.plan;
