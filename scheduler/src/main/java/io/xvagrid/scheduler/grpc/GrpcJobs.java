package io.xvagrid.scheduler.grpc;

import static io.xvagrid.scheduler.api.Request.parse;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerBuilder;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.StatusRuntimeException;
import io.xvagrid.cluster.Traces;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.scheduler.api.Call;
import io.xvagrid.scheduler.api.Download;
import io.xvagrid.scheduler.api.JobApi;
import io.xvagrid.scheduler.api.Outlet;
import io.xvagrid.scheduler.api.Watches;
import io.xvagrid.scheduler.store.StoredValue;
import io.xvagrid.v1.GetJobResultRequest;
import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ResultChunk;
import io.xvagrid.v1.WatchJobRequest;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/**
 * JobService over gRPC. The methods are bound to plain bytes, not to the generated stubs, which would parse a request
 * before there is the memory for it and would need a result whole.
 */
public record GrpcJobs(JobApi api, Executor threads) {

    private static final MethodDescriptor.Marshaller<InputStream> BYTES = new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(InputStream value) {
            return value;
        }

        @Override
        public InputStream parse(InputStream stream) {
            return stream;
        }
    };

    /** What the service needs of its server. Each call bounds its own bytes as they arrive. */
    public static void configure(ServerBuilder<?> server) {
        server.addStreamTracerFactory(InboundMeter.FACTORY);
        server.intercept(new OpenServices());
        server.maxInboundMessageSize(Integer.MAX_VALUE);
    }

    public ServerServiceDefinition service() {
        ServiceDescriptor generated = JobServiceGrpc.getServiceDescriptor();
        List<MethodDescriptor<InputStream, InputStream>> methods = generated.getMethods().stream()
                .map(method -> method.toBuilder(BYTES, BYTES).build())
                .toList();
        ServiceDescriptor.Builder descriptor =
                ServiceDescriptor.newBuilder(generated.getName()).setSchemaDescriptor(generated.getSchemaDescriptor());
        methods.forEach(descriptor::addMethod);
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
        for (MethodDescriptor<InputStream, InputStream> method : methods) {
            Operation operation = Arrays.stream(Operation.values())
                    .filter(known -> known.word().equals(method.getBareMethodName()))
                    .findAny()
                    .orElseThrow();
            service.addMethod(method, (stream, headers) -> start(operation, stream, headers));
        }
        return service.build();
    }

    private ServerCall.Listener<InputStream> start(
            Operation operation, ServerCall<InputStream, InputStream> stream, Metadata headers) {
        Call call;
        try {
            call = api.gateway()
                    .open(operation, header(headers, "authorization"), peer(stream), header(headers, Traces.HEADER));
        } catch (StatusRuntimeException refusal) {
            stream.close(refusal.getStatus(), Objects.requireNonNullElseGet(refusal.getTrailers(), Metadata::new));
            return new ServerCall.Listener<>() {};
        }
        Exchange exchange = new Exchange(stream, call, handler(operation), threads);
        InboundMeter.current().onWireBytes(exchange::count);
        Context.current().addListener(context -> call.abandon(), Runnable::run);
        // Asking for a second message has it counted and refused, where it would otherwise lie in a buffer.
        stream.request(2);
        return exchange;
    }

    private BiConsumer<Exchange, ByteString> handler(Operation operation) {
        return switch (operation) {
            case WATCH_JOB -> this::watch;
            case GET_JOB_RESULT -> this::sendResult;
            case DOWNLOAD_JOB_RESULT -> this::download;
            default -> this::answer;
        };
    }

    private void answer(Exchange exchange, ByteString request) {
        exchange.reply(exchange.call().answer(() -> {
            Message reply = api.answer(exchange.call(), request);
            exchange.call().lease().reply(reply.getSerializedSize());
            return ReplyBytes.of(reply);
        }));
    }

    private void watch(Exchange exchange, ByteString request) {
        Call call = exchange.call();
        Outlet<JobStatus> outlet = exchange.outlet(ReplyBytes::of);
        Watches.Watch watch = call.answer(() -> api.watches()
                .open(call, parse(request, WatchJobRequest.parser()).getJobId(), api.directory(), outlet));
        exchange.follow(watch::refresh, watch::close);
    }

    private void sendResult(Exchange exchange, ByteString request) {
        Call call = exchange.call();
        exchange.reply(call.answer(() -> {
            StoredValue result = result(call, request);
            call.lease().reply(result.size());
            return ReplyBytes.of(result);
        }));
    }

    private void download(Exchange exchange, ByteString request) {
        Call call = exchange.call();
        Outlet<ByteString> outlet = exchange.outlet(
                piece -> ReplyBytes.of(ResultChunk.newBuilder().setData(piece).build()));
        Download download = call.answer(() -> new Download(call, result(call, request), outlet));
        exchange.follow(download::resume, () -> {});
    }

    private StoredValue result(Call call, ByteString request) {
        return api.directory()
                .result(call, parse(request, GetJobResultRequest.parser()).getJobId());
    }

    private static String header(Metadata headers, String name) {
        return Objects.requireNonNullElse(headers.get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER)), "");
    }

    private static String peer(ServerCall<?, ?> stream) {
        return stream.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress address
                ? address.getHostString()
                : "";
    }
}
