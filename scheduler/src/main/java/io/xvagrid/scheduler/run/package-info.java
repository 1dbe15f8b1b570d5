/** Owns, merges and takes over jobs. Internal: it may change in any release. */
package io.xvagrid.scheduler.run;
