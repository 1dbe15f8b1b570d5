package io.xvagrid.scheduler.access;

import com.google.common.base.Throwables;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.Resource;
import com.nimbusds.jose.util.ResourceRetriever;
import io.xvagrid.cluster.SetupException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An issuer's public keys, found through its discovery document. They are fetched when first needed, every five
 * minutes, and when a token names a new one; the last ones serve for an hour while the issuer is away. Thread-safe.
 */
final class IssuerKeys implements JWKSource<SecurityContext> {
    private static final Logger log = LoggerFactory.getLogger(IssuerKeys.class);
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");

    /** Tokens with made-up key ids must not turn into as many calls to the issuer. */
    private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(5);

    private static final int TIMEOUT_MILLIS = 5_000;
    private static final int MOST_BYTES = 1 << 20;

    private final String issuer;
    private final ResourceRetriever http = new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MOST_BYTES);
    private final JWKSource<SecurityContext> keys;
    private volatile boolean lastFetchFailed;

    IssuerKeys(String issuer) {
        this.issuer = issuer;
        URL discovery;
        try {
            discovery = trusted(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration");
        } catch (MalformedURLException e) {
            throw new SetupException("--oidc-issuer: " + e.getMessage(), e);
        }
        keys = JWKSourceBuilder.<SecurityContext>create(discovery, this::fetchKeys)
                .cache(Duration.ofMinutes(5).toMillis(), 3 * TIMEOUT_MILLIS)
                .refreshAheadCache(false)
                .rateLimited(BETWEEN_FETCHES.toMillis())
                .outageTolerant(Duration.ofHours(1).toMillis())
                .build();
    }

    @Override
    public List<JWK> get(JWKSelector selector, SecurityContext context) throws KeySourceException {
        try {
            return keys.get(selector, context);
        } catch (RateLimitReachedException e) {
            if (lastFetchFailed) {
                throw e;
            }
            return List.of();
        }
    }

    private Resource fetchKeys(URL discovery) throws IOException {
        try {
            Map<String, Object> document =
                    JSONObjectUtils.parse(http.retrieveResource(discovery).getContent());
            if (!issuer.equals(document.get("issuer"))) {
                throw new IOException("it calls itself " + document.get("issuer") + ", which --oidc-issuer must match");
            }
            Resource found = http.retrieveResource(trusted(String.valueOf(document.get("jwks_uri"))));
            if (lastFetchFailed) {
                log.info("The issuer {} is back", issuer);
            }
            lastFetchFailed = false;
            return found;
        } catch (IOException | ParseException e) {
            if (!lastFetchFailed) {
                log.warn(
                        "Cannot fetch the keys of the issuer {}: {}",
                        issuer,
                        Throwables.getRootCause(e).toString());
            }
            lastFetchFailed = true;
            throw new IOException(e);
        }
    }

    /** Whoever could change the keys on their way could sign any token. */
    private static URL trusted(String address) throws MalformedURLException {
        try {
            URI uri = URI.create(address);
            if (uri.getHost() != null
                    && uri.getUserInfo() == null
                    && ("https".equals(uri.getScheme())
                            || ("http".equals(uri.getScheme())
                                    && LOOPBACK.matcher(uri.getHost()).matches()))) {
                return uri.toURL();
            }
        } catch (IllegalArgumentException e) {
            log.debug("An address of the issuer is malformed", e);
        }
        throw new MalformedURLException("expected an https URL without a password, or an http one on loopback");
    }
}
