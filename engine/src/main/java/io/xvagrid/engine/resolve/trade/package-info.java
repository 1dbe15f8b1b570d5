/**
 * Resolves trades, with one class for each product. A trade's message goes in, and its flows, its right and its supervisory
 * terms come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.trade;
