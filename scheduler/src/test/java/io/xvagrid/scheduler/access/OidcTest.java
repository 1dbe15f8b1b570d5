package io.xvagrid.scheduler.access;

import static io.xvagrid.scheduler.access.TestIssuer.inSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import io.xvagrid.cluster.SetupException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OidcTest {
    private TestIssuer issuer;
    private Access access;

    @BeforeEach
    void start() throws IOException {
        issuer = new TestIssuer();
        access = new Access(null, issuer.oidc(), AuditLog.OFF);
    }

    @AfterEach
    void stop() {
        issuer.close();
    }

    @Test
    void aGoodTokenGivesItsTenantAndKnownRolesAndTheKeysAreFetchedOnce() {
        Caller caller = holderOf(issuer.token("ann", "rates", "reader", "payroll"));
        assertThat(caller.tenant()).isEqualTo("rates");
        assertThat(caller.subject()).isEqualTo("oidc:ann");
        assertThat(caller.roles()).containsExactly(Role.READER);
        assertThat(holderOf(issuer.token("ops", null, "operator")).tenant()).isEmpty();
        assertThat(issuer.requests).as("the discovery document and the keys").hasValue(2);
    }

    @Test
    void claimsMayBeNestedPrefixedOrScopes() {
        access = accessBy("https://bank.example/desk", "realm_access.roles", "xva-");
        Caller nested = holderOf(issuer.sign(good().claim("https://bank.example/desk", List.of("credit"))
                .claim("realm_access", Map.of("roles", List.of("xva-submitter", "operator")))));
        assertThat(nested.tenant()).isEqualTo("credit");
        assertThat(nested.roles()).containsExactly(Role.SUBMITTER);

        access = accessBy("tenant", "scope", "");
        assertThat(holderOf(issuer.sign(good().claim("scope", "openid reader"))).roles())
                .containsExactly(Role.READER);
    }

    @Test
    void everyWrongTokenIsRefusedWithoutBeingQuoted() throws JOSEException {
        SignedJWT shared = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), good().build());
        shared.sign(new MACSigner(issuer.key.toPublicKey().getEncoded()));
        Map<String, String> wrong = new HashMap<>();
        wrong.put("expired", issuer.sign(good().expirationTime(inSeconds(-60))));
        wrong.put("endless", issuer.sign(good().expirationTime(null)));
        wrong.put("early", issuer.sign(good().notBeforeTime(inSeconds(3000))));
        wrong.put("for another service", issuer.sign(good().audience("payroll")));
        wrong.put("for no service", issuer.sign(good().audience(List.of())));
        wrong.put("of another issuer", issuer.sign(good().issuer(issuer.url() + "2")));
        wrong.put("of nobody", issuer.sign(good().subject(null)));
        wrong.put("of no tenant", issuer.sign(good().claim("tenant", null)));
        wrong.put("of two tenants", issuer.sign(good().claim("tenant", List.of("rates", "credit"))));
        wrong.put("of a malformed tenant", issuer.sign(good().claim("tenant", "rates\ncredit")));
        wrong.put("signed by another key", TestIssuer.sign(good(), TestIssuer.newKey(), issuer.key.getKeyID()));
        wrong.put("signed by a shared secret", shared.serialize());
        wrong.put("unsigned", new PlainJWT(good().build()).serialize());
        wrong.put("no JWT", "a.b.c-0123456789");
        wrong.forEach((fault, token) -> {
            AccessException refusal = catchThrowableOfType(AccessException.class, () -> holderOf(token));
            assertThat(refusal).as(fault).isNotNull().hasMessageNotContaining(token);
            assertThat(refusal.kind()).as(fault).isEqualTo(AccessException.Kind.UNAUTHENTICATED);
        });
    }

    @Test
    void aTokenThatExpiresEndsTheCallsThatItOpened() {
        holderOf(issuer.sign(good()));
        Caller caller = await().ignoreException(AccessException.class)
                .until(() -> holderOf(issuer.sign(good().expirationTime(inSeconds(-3)))), held -> true);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThatThrownBy(caller::requireToken).hasMessageContaining("expired"));
    }

    @Test
    void aNewKeyIsTakenUpAndTheOldOneDropped() {
        String old = issuer.sign(good());
        holderOf(old);
        issuer.key = TestIssuer.newKey();
        await().atMost(Duration.ofMinutes(1))
                .ignoreException(AccessException.class)
                .until(() -> holderOf(issuer.sign(good())).tenant().equals("rates"));
        assertThatThrownBy(() -> holderOf(old)).isInstanceOf(AccessException.class);
    }

    @Test
    void anAbsentIssuerStopsOnlyASchedulerThatHasNoKeysYet() {
        String token = issuer.sign(good());
        holderOf(token);
        issuer.away = true;
        assertThat(holderOf(token).tenant()).isEqualTo("rates");

        access = accessBy("tenant", "roles", "");
        assertThat(catchThrowableOfType(AccessException.class, () -> holderOf(token))
                        .kind())
                .isEqualTo(AccessException.Kind.ISSUER_AWAY);
    }

    @Test
    void anIssuersAddressIsCheckedAtTheStart() {
        for (String url : List.of(
                "bank", issuer.url().replace("http", "ftp"), issuer.url().replace("//", "//a:b@"))) {
            assertThatThrownBy(() -> new Oidc(new Oidc.Settings(url, "xva", "tenant", "roles", "")))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("--oidc-issuer");
        }
    }

    private Access accessBy(String tenantClaim, String rolesClaim, String prefix) {
        Oidc.Settings settings = new Oidc.Settings(issuer.url(), TestIssuer.AUDIENCE, tenantClaim, rolesClaim, prefix);
        return new Access(null, new Oidc(settings), AuditLog.OFF);
    }

    private JWTClaimsSet.Builder good() {
        return issuer.claims("ann", "rates", "submitter");
    }

    private Caller holderOf(String token) {
        return access.authenticate("Bearer " + token);
    }
}
