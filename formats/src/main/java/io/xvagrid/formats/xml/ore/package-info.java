/** Reads the portfolios and netting sets of the Open Source Risk Engine. Internal: it may change in any release. */
package io.xvagrid.formats.xml.ore;
