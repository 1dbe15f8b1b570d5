package io.xvagrid.cli.grid;

import io.xvagrid.scheduler.access.Access;
import io.xvagrid.scheduler.access.AuditLog;
import io.xvagrid.scheduler.access.Oidc;
import io.xvagrid.scheduler.access.Tokens;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who may call a scheduler, and where their calls are recorded. */
final class AccessOptions {
    @Option(
            names = "--tokens-file",
            paramLabel = "FILE",
            description = "The bearer tokens, as lines of TENANT TOKEN [ROLES]. Changes take effect without a restart.")
    private @Nullable Path tokensFile;

    @Option(names = "--oidc-issuer", paramLabel = "URL", description = "Accept the JWTs of this OpenID Connect issuer.")
    private @Nullable String issuer;

    @Option(names = "--oidc-audience", paramLabel = "TEXT", description = "What their claim aud must hold. Required.")
    private @Nullable String audience;

    @Option(
            names = "--oidc-tenant-claim",
            paramLabel = "CLAIM",
            description = "The claim that names the tenant. Default: tenant.")
    private @Nullable String tenantClaim;

    @Option(
            names = "--oidc-roles-claim",
            paramLabel = "CLAIM",
            description = "The claim with the roles reader, submitter and operator, as in realm_access.roles."
                    + " Default: roles.")
    private @Nullable String rolesClaim;

    @Option(
            names = "--oidc-role-prefix",
            paramLabel = "TEXT",
            description = "What comes before each role in that claim, as in xva-. Default: nothing.")
    private @Nullable String rolePrefix;

    @Option(
            names = "--audit-log",
            paramLabel = "FILE",
            description = "Append a line of JSON for each call and refusal; - is standard output. Default: none.")
    private @Nullable Path auditLog;

    Access access(Call call) {
        return new Access(tokens(call), oidc(call), audit());
    }

    private @Nullable Tokens tokens(Call call) {
        Optional<String> text = call.variable("tokens", tokensFile);
        return tokensFile != null
                ? Tokens.read(tokensFile)
                : text.map(lines -> Tokens.of(lines, "XVA_TOKENS")).orElse(null);
    }

    private @Nullable Oidc oidc(Call call) {
        if (issuer == null) {
            if (Stream.of(audience, tenantClaim, rolesClaim, rolePrefix).anyMatch(Objects::nonNull)) {
                throw call.wrong("an --oidc option is given, but no --oidc-issuer");
            }
            return null;
        }
        if (audience == null || audience.isBlank()) {
            throw call.wrong("--oidc-issuer needs --oidc-audience, or a token meant for any other service would pass");
        }
        return new Oidc(new Oidc.Settings(
                issuer,
                audience,
                Objects.requireNonNullElse(tenantClaim, "tenant"),
                Objects.requireNonNullElse(rolesClaim, "roles"),
                Objects.requireNonNullElse(rolePrefix, "")));
    }

    private AuditLog audit() {
        if (auditLog == null) {
            return AuditLog.OFF;
        }
        return auditLog.toString().equals("-") ? AuditLog.toStandardOutput() : AuditLog.to(auditLog);
    }
}
