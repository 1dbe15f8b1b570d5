package io.xvagrid.formats;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong. Carries every problem that was found. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;
    private final transient List<Problem> warnings;

    public InvalidInputException(List<Problem> problems) {
        this(problems, List.of());
    }

    /** The warnings go along because they often explain an error, as a guessed code page does. */
    public InvalidInputException(List<Problem> problems, List<Problem> warnings) {
        super(problems.stream().limit(20).map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
        this.warnings = List.copyOf(warnings);
    }

    public InvalidInputException(Place place, String message) {
        this(List.of(new Problem(place, "", message)));
    }

    public List<Problem> warnings() {
        return warnings;
    }

    public List<Problem> problems() {
        return problems;
    }
}
