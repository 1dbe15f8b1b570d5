/** What a scheduler accepts, and how tenants share it. Internal: it may change in any release. */
package io.xvagrid.scheduler.limits;
