/**
 * Conditional expectations by regression. Each training path's regressors and payoffs go in, and a fitted function for each
 * date comes out. It knows no model and no product.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.regression;
