/** Requests as JSON or as uploaded files, read into JobService's messages. Internal: it may change in any release. */
package io.xvagrid.web.input;
