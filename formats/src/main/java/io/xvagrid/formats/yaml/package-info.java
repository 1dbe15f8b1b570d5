/** Reads YAML and JSON into messages. Internal: it may change in any release. */
package io.xvagrid.formats.yaml;
