/** Exposure and its adjustments over blocks of paths. Internal: it may change in any release. */
package io.xvagrid.engine.exposure;
