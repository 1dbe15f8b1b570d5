/** Imports ORE XML and FpML. Internal: it may change in any release. */
package io.xvagrid.formats.xml;
