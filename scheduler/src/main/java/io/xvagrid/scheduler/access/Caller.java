package io.xvagrid.scheduler.access;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * Whoever holds a good token.
 *
 * @param tenant empty for an operator who has no jobs of their own
 * @param subject names the holder in the audit log, and is no secret
 * @param tokenHolds turns false when the token expires, is revoked or changes its rights
 */
public record Caller(String tenant, String subject, Set<Role> roles, BooleanSupplier tokenHolds) {
    public static final Pattern TENANT = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,62}");

    /** Everyone, where a scheduler has neither tokens nor an issuer. */
    static final Caller ANYONE = new Caller("default", "anonymous", Set.of(Role.SUBMITTER), () -> true);

    /** Refuses a call that none of the roles allows. */
    public void require(Operation operation) {
        if (operation.roles().stream().noneMatch(roles::contains)) {
            throw AccessException.forbidden(operation.word() + " needs the role "
                    + operation.roles().stream().map(Role::word).collect(joining(" or ")));
        }
    }

    /** Whether this call reaches the jobs of other tenants. */
    public boolean reachesAllTenants(Operation operation) {
        return roles.contains(Role.OPERATOR) && operation.roles().contains(Role.OPERATOR);
    }

    /** For a call that stays open. */
    public void requireToken() {
        if (!tokenHolds.getAsBoolean()) {
            throw AccessException.unauthenticated("the token has expired or was revoked");
        }
    }
}
