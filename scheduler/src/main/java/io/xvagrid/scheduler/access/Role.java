package io.xvagrid.scheduler.access;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a token allows. {@link Operation} says which calls each role may make. */
public enum Role {
    /** Reads its tenant's jobs and results. */
    READER,
    /** Also submits, cancels and deletes them. */
    SUBMITTER,
    /** Sees the status of every tenant's jobs, and cancels them. */
    OPERATOR;

    /** As tokens spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Role> of(String word) {
        return Arrays.stream(values()).filter(role -> role.word().equals(word)).findAny();
    }
}
