/** Bonds and moments of the models. Internal: it may change in any release. */
package io.xvagrid.engine.model;
