/** The {@code xva} command, and its subcommands that work in this process. Internal: it may change in any release. */
package io.xvagrid.cli;
