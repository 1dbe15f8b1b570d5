/** Conditional expectations by regression. Internal: it may change in any release. */
package io.xvagrid.engine.regression;
