package io.xvagrid.scheduler.access;

import com.google.common.base.Splitter;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.text.ParseException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the JWTs of one OpenID Connect issuer, and reads a tenant and roles from their claims. Thread-safe. */
public final class Oidc {
    private static final int CLOCK_SKEW_SECONDS = 5;

    /**
     * Which tokens count, and how to read them. A claim is named as it is, or by a path with dots.
     *
     * @param rolePrefix comes before each role's word in the claim, as in "xva-reader"
     */
    public record Settings(String issuer, String audience, String tenantClaim, String rolesClaim, String rolePrefix) {}

    private final Settings settings;
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();

    /** Calls nobody before the first token, so that a scheduler starts while its issuer is away. */
    public Oidc(Settings settings) {
        this.settings = settings;
        // Public-key signatures only: with a shared secret, the issuer's public key would serve to forge one.
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(JWSAlgorithm.Family.EC);
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, new IssuerKeys(settings.issuer())));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        DefaultJWTClaimsVerifier<SecurityContext> claims = new DefaultJWTClaimsVerifier<>(
                settings.audience(),
                new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
                Set.of("exp", "sub"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
    }

    /** Empty if the token is no signed JWT at all. One that is not good throws {@link AccessException}. */
    Optional<Caller> holderOf(String token) {
        SignedJWT jwt;
        try {
            jwt = SignedJWT.parse(token);
        } catch (ParseException e) {
            return Optional.empty();
        }
        try {
            return Optional.of(caller(processor.process(jwt, null)));
        } catch (KeySourceException e) {
            throw new AccessException(
                    AccessException.Kind.ISSUER_AWAY, "the scheduler cannot fetch the keys of its issuer");
        } catch (BadJWTException e) {
            throw AccessException.unauthenticated("the token is refused: " + e.getMessage());
        } catch (BadJOSEException | JOSEException e) {
            throw AccessException.unauthenticated("the token is not an access token signed by the issuer");
        }
    }

    private Caller caller(JWTClaimsSet claims) {
        Set<Role> roles = words(claim(claims.getClaims(), settings.rolesClaim()))
                .filter(word -> word.startsWith(settings.rolePrefix()))
                .flatMap(word -> Role.of(word.substring(settings.rolePrefix().length())).stream())
                .collect(Collectors.toSet());
        Object named = claim(claims.getClaims(), settings.tenantClaim());
        String tenant = "";
        if ((named instanceof List<?> list && list.size() == 1 ? list.get(0) : named) instanceof String text
                && Caller.TENANT.matcher(text).matches()) {
            tenant = text;
        } else if (named != null || !roles.equals(Set.of(Role.OPERATOR))) {
            throw AccessException.unauthenticated("the token's claim '" + settings.tenantClaim()
                    + "' must name one tenant, in up to 63 letters, digits, dots, dashes and underscores");
        }
        if (claims.getExpirationTime() == null || claims.getSubject() == null) {
            throw AccessException.unauthenticated("the token's claims 'exp' and 'sub' must not be null");
        }
        Instant end = claims.getExpirationTime().toInstant().plusSeconds(CLOCK_SKEW_SECONDS);
        return new Caller(
                tenant,
                "oidc:" + claims.getSubject(),
                roles,
                () -> Instant.now().isBefore(end));
    }

    /** The whole name comes first, since some issuers name their claims by URLs. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (!claims.containsKey(name) && dot > 0 && claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner) {
            return claim(inner, name.substring(dot + 1));
        }
        return claims.get(name);
    }

    /** A list, or one text with spaces as a scope is. */
    private static Stream<String> words(@Nullable Object claim) {
        if (claim instanceof List<?> list) {
            return list.stream().map(String::valueOf);
        }
        return claim instanceof String text ? Splitter.on(' ').splitToStream(text) : Stream.empty();
    }
}
