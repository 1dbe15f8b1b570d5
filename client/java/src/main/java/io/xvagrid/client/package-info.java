/** Submits jobs to a grid. With its subpackage and {@code io.xvagrid.v1}, this is all of the public Java API. */
package io.xvagrid.client;
