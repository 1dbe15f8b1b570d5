/** Serves JobService. Internal: it may change in any release. */
package io.xvagrid.scheduler.api;
