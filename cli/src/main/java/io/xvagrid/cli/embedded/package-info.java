/** Plans and runs a job on this process's own threads, without a grid. Internal: it may change in any release. */
package io.xvagrid.cli.embedded;
