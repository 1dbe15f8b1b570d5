/**
 * CVA and its relatives, one class each. A profile of mean exposures and credit curves go in, and one amount comes out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.adjustment;
