package io.xvagrid.formats;

import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where each part of a job was written, by field path such as {@code trades[3].swap.end}. */
public final class SourceMap {
    private static final Pattern OTHER_FIELD = Pattern.compile("(?<=duplicate of )[\\w.]+\\[\\d+][\\w.\\[\\]]*");

    private static final Pattern LEADING_NUMBER = Pattern.compile("^-?\\d[\\d.]*(E-?\\d+)?(?= )");
    private static final Pattern DECIMAL_ADVICE = Pattern.compile("for (\\S+), write -?\\d[\\d.]*");

    /**
     * A number as the user typed it.
     *
     * @param field its column; empty if it is the recorded part itself
     * @param heading its column's heading, if that is not just the column's name
     * @param isScaled whether the heading gives a unit
     */
    public record Typed(String field, String text, String heading, boolean isScaled) {
        /** The engine starts with the value that it was given, which the user may never have seen. */
        String reword(String description) {
            Matcher value = LEADING_NUMBER.matcher(description);
            if (!value.find() || (value.group().equals(text) && heading.isEmpty())) {
                return description;
            }
            String rest = description.substring(value.end());
            // Under a heading with a unit, the decimal would be scaled once more.
            return Words.quote(text)
                    + (heading.isEmpty() ? "" : " under " + Words.quote(heading))
                    + (rest.startsWith(" is read as") ? "" : ", read as " + value.group() + ",")
                    + (isScaled ? DECIMAL_ADVICE.matcher(rest).replaceAll("for $1, write $1") : rest);
        }
    }

    private record Origin(Place place, UnaryOperator<String> fieldName, List<Typed> numbers) {}

    private final Map<String, Origin> origins = new HashMap<>();
    private UnaryOperator<String> redirection = UnaryOperator.identity();

    /** Records a part whose fields the file spells as the job does. */
    public void put(String path, Place place) {
        put(path, place, UnaryOperator.identity());
    }

    /** Records a part, with the function that gives the file's own name for a path within it. */
    public void put(String path, Place place, UnaryOperator<String> fieldName) {
        put(path, place, fieldName, List.of());
    }

    /** The same, with the part's numbers as they were typed. */
    public void put(String path, Place place, UnaryOperator<String> fieldName, List<Typed> numbers) {
        origins.put(path, new Origin(place, fieldName, numbers));
    }

    /** Records a part that a command-line option gave. */
    public void putOption(String path, String option) {
        put(path, Place.NOWHERE, field -> option);
    }

    /** For a job that was rearranged after it was read: the function gives the recorded path of each of its paths. */
    public void redirect(UnaryOperator<String> recordedPath) {
        redirection = recordedPath;
    }

    /** The path under which the violation's field was recorded. */
    String pathOf(Violation violation) {
        return redirection.apply(violation.getField());
    }

    /** Places a violation at its field or, if the file leaves that out, at the nearest part that holds it. */
    public Problem locate(Violation violation) {
        String path = pathOf(violation);
        // A user finds a line more easily than the thousandth item of a list.
        String description = OTHER_FIELD.matcher(violation.getDescription()).replaceAll(other -> {
            Origin named = nearest(redirection.apply(other.group()));
            return Matcher.quoteReplacement(
                    named == null || named.place().line() == 0
                            ? other.group()
                            : named.place().toString());
        });
        Origin origin = nearest(path);
        if (origin == null) {
            return new Problem(Place.NOWHERE, violation.getField(), description);
        }
        String field = origin.fieldName().apply(path);
        for (Typed number : origin.numbers()) {
            if (number.field().isEmpty() || number.field().equals(field)) {
                description = number.reword(description);
            }
        }
        return new Problem(origin.place(), field, description);
    }

    private @Nullable Origin nearest(String field) {
        String path = field;
        Origin origin = origins.get(path);
        while (origin == null && !path.isEmpty()) {
            path = path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
            origin = origins.get(path);
        }
        return origin;
    }
}
