/** The job store. Internal: it may change in any release. */
package io.xvagrid.scheduler.store;
