/** A scheduler's web port, with the console's files. Internal: it may change in any release. */
package io.xvagrid.web;
