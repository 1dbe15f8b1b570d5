package io.xvagrid.scheduler.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An OpenID Connect issuer on loopback: a discovery document, a key set, and the tokens that a test asks for. */
public final class TestIssuer implements AutoCloseable {
    static final String AUDIENCE = "xva-grid";

    final AtomicInteger requests = new AtomicInteger();
    volatile RSAKey key = newKey();
    volatile boolean away;
    private final HttpServer server;

    public TestIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve("/bank/.well-known/openid-configuration", () -> Map.of("issuer", url(), "jwks_uri", url() + "/keys"));
        serve("/bank/keys", () -> new JWKSet(key).toJSONObject(true));
        server.start();
    }

    static RSAKey newKey() {
        try {
            return new RSAKeyGenerator(2048).keyID(UUID.randomUUID().toString()).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    static String sign(JWTClaimsSet.Builder claims, RSAKey key, String keyId) {
        SignedJWT jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(keyId).build(), claims.build());
        try {
            jwt.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return jwt.serialize();
    }

    static Date inSeconds(long seconds) {
        return Date.from(Instant.now().plusSeconds(seconds));
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/bank";
    }

    public Oidc oidc() {
        return new Oidc(new Oidc.Settings(url(), AUDIENCE, "tenant", "roles", ""));
    }

    /** Those of a good token, which lasts an hour. */
    JWTClaimsSet.Builder claims(String subject, String tenant, String... roles) {
        return new JWTClaimsSet.Builder()
                .issuer(url())
                .audience(AUDIENCE)
                .subject(subject)
                .expirationTime(inSeconds(3600))
                .claim("tenant", tenant)
                .claim("roles", List.of(roles));
    }

    String sign(JWTClaimsSet.Builder claims) {
        return sign(claims, key, key.getKeyID());
    }

    public String token(String subject, String tenant, String... roles) {
        return sign(claims(subject, tenant, roles));
    }

    private void serve(String path, Supplier<Map<String, Object>> document) {
        server.createContext(path, exchange -> {
            requests.incrementAndGet();
            try (exchange) {
                byte[] body = JSONObjectUtils.toJSONString(document.get()).getBytes(UTF_8);
                exchange.sendResponseHeaders(away ? 503 : 200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
