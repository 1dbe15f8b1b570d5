/**
 * Puts the methods together. Compiled trades and their trained claims go in; the value of their sum, today and on each path,
 * comes out in the reporting currency.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.valuation.portfolio;
