/** Curves and days. Internal: it may change in any release. */
package io.xvagrid.engine.market;
