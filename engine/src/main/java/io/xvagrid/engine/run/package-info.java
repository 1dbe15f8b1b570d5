/**
 * Runs one task. A plan and a task's description go in; trained regressions, a tally of some paths or finished rows come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.run;
