/** The calls that clients make, whatever carries them. Internal: it may change in any release. */
package io.xvagrid.scheduler.api;
