/** What the readers of ORE and FpML share: elements, schedules and legs. Internal: it may change in any release. */
package io.xvagrid.formats.xml;
