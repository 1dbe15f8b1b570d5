/** Reads the sheets of .xlsx workbooks as lines of text. Internal: it may change in any release. */
package io.xvagrid.formats.workbook;
