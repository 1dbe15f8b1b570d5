/**
 * What trades compile to: flows, and rights to enter them. The resolver's days and amounts go in, and come out as records
 * that need no calendar and no model.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.trade;
