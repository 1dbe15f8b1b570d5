/** Validates a job's messages and resolves them into the engine's records. Internal: it may change in any release. */
package io.xvagrid.engine.job.resolve;
