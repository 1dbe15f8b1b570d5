/** What any reply needs: errors, the check of other sites, and flow control. Internal: it may change in any release. */
package io.xvagrid.web.http;
