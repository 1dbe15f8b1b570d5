/** Draws paths. Internal: it may change in any release. */
package io.xvagrid.engine.simulation;
