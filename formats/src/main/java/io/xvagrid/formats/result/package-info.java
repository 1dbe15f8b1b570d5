/** Writes result tables and the report. Internal: it may change in any release. */
package io.xvagrid.formats.result;
