package io.xvagrid.scheduler.access;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a scheduler tells who is calling, and where it records that. With neither tokens nor an issuer it asks nobody. */
public record Access(@Nullable Tokens tokens, @Nullable Oidc oidc, AuditLog audit) {
    public static final Access OPEN = new Access(null, null, AuditLog.OFF);

    private static final String SCHEME = "Bearer ";

    public boolean isOpen() {
        return tokens == null && oidc == null;
    }

    /**
     * Takes the value of the header {@code authorization}, which is empty if there is none.
     *
     * @throws AccessException unless it holds a good token
     */
    public Caller authenticate(String header) {
        if (isOpen()) {
            return Caller.ANYONE;
        }
        if (!header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw AccessException.unauthenticated("the scheduler needs a bearer token");
        }
        String token = header.substring(SCHEME.length()).strip();
        return Optional.ofNullable(tokens)
                .flatMap(known -> known.holderOf(token))
                .or(() -> Optional.ofNullable(oidc).flatMap(issuer -> issuer.holderOf(token)))
                .orElseThrow(() -> AccessException.unauthenticated("the scheduler does not know this token"));
    }

    /** Takes up a changed tokens file, and an audit log that has been rotated. */
    public void reload() {
        Optional.ofNullable(tokens).ifPresent(Tokens::reload);
        audit.reopenIfMoved();
    }
}
