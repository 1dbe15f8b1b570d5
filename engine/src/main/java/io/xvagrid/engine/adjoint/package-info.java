/**
 * Sensitivities by one backward sweep. A netting set and the market under each bump go in; the change in its figures under each comes out, at a cost that hardly grows with their number.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.adjoint;
