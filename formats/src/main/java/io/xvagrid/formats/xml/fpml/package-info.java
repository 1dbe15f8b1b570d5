/** Reads the trades of FpML documents. Internal: it may change in any release. */
package io.xvagrid.formats.xml.fpml;
