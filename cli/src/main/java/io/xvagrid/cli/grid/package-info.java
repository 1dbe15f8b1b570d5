/** The commands that start a grid or talk to one. Internal: it may change in any release. */
package io.xvagrid.cli.grid;
