/**
 * Holiday calendars. A job's own calendars go in, and with Strata's they come out by name.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.calendar;
