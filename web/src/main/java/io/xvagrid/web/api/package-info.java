/** JobService over HTTP: its routes, calls and OpenAPI document. Internal: it may change in any release. */
package io.xvagrid.web.api;
