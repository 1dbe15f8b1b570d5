/** Plans a job, runs its tasks and merges them. Internal: it may change in any release. */
package io.xvagrid.engine.job;
