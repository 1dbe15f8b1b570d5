/** Who is calling, what they may do, and the record of it. Internal: it may change in any release. */
package io.xvagrid.scheduler.access;
