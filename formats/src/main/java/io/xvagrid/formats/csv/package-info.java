/** Reads CSV files. Internal: it may change in any release. */
package io.xvagrid.formats.csv;
