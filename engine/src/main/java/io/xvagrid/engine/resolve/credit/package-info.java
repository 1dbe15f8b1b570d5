/**
 * Resolves counterparties and netting sets. Their messages go in; credit curves and collateral terms come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.credit;
