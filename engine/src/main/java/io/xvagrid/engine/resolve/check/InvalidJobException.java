package io.xvagrid.engine.resolve.check;

import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.stream.Collectors;

/** A job that cannot be run, with everything that is wrong with it. */
public final class InvalidJobException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Violation[] violations;
    private final Violation[] doubts;

    public InvalidJobException(List<Violation> violations) {
        this(violations, List.of());
    }

    InvalidJobException(List<Violation> violations, List<Violation> doubts) {
        super(violations.stream()
                .map(violation -> violation.getField() + ": " + violation.getDescription())
                .collect(Collectors.joining("\n")));
        this.violations = violations.toArray(Violation[]::new);
        this.doubts = doubts.toArray(Violation[]::new);
    }

    public static InvalidJobException of(String field, String description) {
        return new InvalidJobException(List.of(Violation.newBuilder()
                .setField(field)
                .setDescription(description)
                .build()));
    }

    public List<Violation> violations() {
        return List.of(violations);
    }

    /** Warnings of numbers that look like slips, which may be the cause of the violations. */
    public List<Violation> doubts() {
        return List.of(doubts);
    }
}
