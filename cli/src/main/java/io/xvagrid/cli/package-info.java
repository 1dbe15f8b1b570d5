/** The {@code xva} command and the embedded runner. Internal: it may change in any release. */
package io.xvagrid.cli;
