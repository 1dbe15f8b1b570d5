/**
 * Tables as people save them: finds the header of a CSV or a sheet, understands its headings and units, and reads its
 * cells. Internal: it may change in any release.
 */
package io.xvagrid.formats.table;
