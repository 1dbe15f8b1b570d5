/**
 * Legs. A leg's message goes in, and its schedule, its coupons and its exchanges of notional come out as flows.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.leg;
