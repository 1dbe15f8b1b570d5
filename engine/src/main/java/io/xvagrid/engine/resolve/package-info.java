/**
 * Validates a job. Its protobuf message goes in; the engine's records come out, or else every error with its place.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine.resolve;
