/**
 * The way into the engine. A job's message goes in to {@link io.xvagrid.engine.Engine}, and a plan comes out, whose tasks may
 * run anywhere and merge into the job's result.
 *
 * <p>Internal: it may change in any release.
 */
package io.xvagrid.engine;
