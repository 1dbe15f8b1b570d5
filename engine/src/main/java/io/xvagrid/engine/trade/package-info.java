/** The primitives that trades compile to. Internal: it may change in any release. */
package io.xvagrid.engine.trade;
