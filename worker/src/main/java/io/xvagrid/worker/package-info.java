/** Runs tasks for schedulers. Internal: it may change in any release. */
package io.xvagrid.worker;
