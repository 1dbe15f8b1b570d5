/** Encodings, numbers and dates as people write them. Internal: it may change in any release. */
package io.xvagrid.formats.text;
