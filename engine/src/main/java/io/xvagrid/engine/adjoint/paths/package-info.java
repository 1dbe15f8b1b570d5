/**
 * What the adjoint sweep reads of the model. The days that some netting sets need go in; their paths, kept to be walked again, and the model's own derivatives come out.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.adjoint.paths;
