/** The loops over paths. Internal: it may change in any release. */
package io.xvagrid.kernels;
