package io.xvagrid.scheduler.api;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds each call's tenant from its bearer token, before any of its message is read. */
final class Authentication implements ServerInterceptor {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final String SCHEME = "Bearer ";
    private static final Context.Key<String> TENANT = Context.key("tenant");

    private final @Nullable Tokens tokens;

    /** Without tokens, every caller is the tenant "default". */
    Authentication(@Nullable Tokens tokens) {
        this.tokens = tokens;
    }

    /** Of the call on this thread. */
    static String tenant() {
        return Objects.requireNonNull(TENANT.get(), "the call was not authenticated");
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Optional<String> token = Optional.ofNullable(headers.get(HEADER))
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(header -> header.substring(SCHEME.length()).strip());
        Optional<String> tenant = tokens == null ? Optional.of("default") : token.flatMap(tokens::tenantOf);
        if (tenant.isPresent()) {
            return Contexts.interceptCall(Context.current().withValue(TENANT, tenant.get()), call, headers, next);
        }
        String reason =
                token.isPresent() ? "the scheduler does not know this token" : "the scheduler needs a bearer token";
        call.close(Status.UNAUTHENTICATED.withDescription(reason), new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
