package io.xvagrid.client;

import io.xvagrid.v1.Violation;
import java.util.List;
import java.util.stream.Collectors;

/** The job or the request is wrong, and nothing was stored. */
public final class InvalidRequestException extends XvaException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_IN_MESSAGE = 20;

    private final Violation[] violations;
    private final boolean complete;

    InvalidRequestException(List<Violation> violations, boolean complete) {
        super(describe(violations), null);
        this.violations = violations.toArray(Violation[]::new);
        this.complete = complete;
    }

    /** Returns all that is wrong, each with the path of its field, such as {@code trades[3].swap.end}. */
    public List<Violation> violations() {
        return List.of(violations);
    }

    /** False if the list was cut to fit a call's trailers. */
    boolean isComplete() {
        return complete;
    }

    private static String describe(List<Violation> violations) {
        String shown = violations.stream()
                .limit(MOST_IN_MESSAGE)
                .map(found -> (found.getField().isEmpty() ? "" : found.getField() + ": ") + found.getDescription())
                .collect(Collectors.joining("\n"));
        int rest = violations.size() - MOST_IN_MESSAGE;
        return rest > 0 ? shown + "\nand " + rest + " more" : shown;
    }
}
