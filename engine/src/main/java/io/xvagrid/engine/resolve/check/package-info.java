/**
 * What all of resolving uses to read a field. A field's text or number goes in; a checked value comes out, or an error or
 * warning that names the field. It also keeps the log of what was calibrated.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve.check;
