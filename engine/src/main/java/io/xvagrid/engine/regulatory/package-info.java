/** CEM and SA-CCR. Internal: it may change in any release. */
package io.xvagrid.engine.regulatory;
