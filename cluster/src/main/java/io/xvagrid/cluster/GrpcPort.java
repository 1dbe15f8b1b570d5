package io.xvagrid.cluster;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCredentials;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A listening gRPC server with one service, and with health and reflection beside it. */
public final class GrpcPort {
    private final HealthStatusManager health = new HealthStatusManager();
    private final String serviceName;
    private final Server server;
    private final HostAndPort address;

    /** The caller's settings must bound the size of messages. */
    public GrpcPort(
            NodeConfig node,
            ServerCredentials credentials,
            ServerServiceDefinition service,
            Consumer<ServerBuilder<?>> settings) {
        serviceName = service.getServiceDescriptor().getName();
        NettyServerBuilder builder = NettyServerBuilder.forAddress(
                        new InetSocketAddress(node.bind(), node.port()), credentials)
                .addService(service)
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                // Pings in both directions free the calls of a peer that vanished without closing its socket.
                .keepAliveTime(30, TimeUnit.SECONDS)
                .permitKeepAliveTime(5, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true);
        settings.accept(builder);
        server = builder.build();
        try {
            server.start();
        } catch (IOException e) {
            throw new SetupException(
                    "cannot listen on --port " + node.port() + " of "
                            + node.bind().getHostAddress() + ": "
                            + Throwables.getRootCause(e).getMessage(),
                    e);
        }
        address = HostAndPort.fromParts(node.advertise().getHostAddress(), server.getPort());
        setServing(true);
    }

    /** As advertised. */
    public HostAndPort address() {
        return address;
    }

    public void setServing(boolean serving) {
        for (String name : List.of(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, serviceName)) {
            health.setStatus(name, serving ? ServingStatus.SERVING : ServingStatus.NOT_SERVING);
        }
    }

    /** Takes no new calls, has the endless ones ended, and gives the rest a few seconds. */
    public void close(Runnable endStreams) {
        health.enterTerminalState();
        server.shutdown();
        endStreams.run();
        try {
            server.awaitTermination(3, TimeUnit.SECONDS);
            server.shutdownNow().awaitTermination(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            server.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
