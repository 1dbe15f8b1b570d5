/** Values on paths, and the training of regressions. Internal: it may change in any release. */
package io.xvagrid.engine.valuation;
