/** Membership, TLS, health and metrics for both servers. Internal: it may change in any release. */
package io.xvagrid.cluster;
