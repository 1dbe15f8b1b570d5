/**
 * What-ifs, sensitivities and hedges. A job goes in, and the further scenarios to run come out; those scenarios' figures go
 * in, and rows that compare them come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.analytics;
