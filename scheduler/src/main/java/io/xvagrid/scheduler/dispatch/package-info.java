/** Hands tasks to workers. Internal: it may change in any release. */
package io.xvagrid.scheduler.dispatch;
