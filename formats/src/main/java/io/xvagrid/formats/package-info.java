/** Reads a job with the files that it names. Internal: it may change in any release. */
package io.xvagrid.formats;
