/**
 * What local and grid commands share: the options that name a job and its results, and how errors, warnings and progress
 * are printed. Internal: it may change in any release.
 */
package io.xvagrid.cli.console;
