/** JobService over gRPC. Internal: it may change in any release. */
package io.xvagrid.scheduler.grpc;
