/** Starts a scheduler. Internal: it may change in any release. */
package io.xvagrid.scheduler;
