package io.xvagrid.formats;

import io.xvagrid.v1.Violation;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where each part of a job was written, by field path such as {@code trades[3].swap.end}. */
public final class SourceMap {
    private static final Pattern OTHER_FIELD = Pattern.compile("(?<=duplicate of )[\\w.]+\\[\\d+][\\w.\\[\\]]*");

    private record Origin(Place place, UnaryOperator<String> fieldName) {}

    private final Map<String, Origin> origins = new HashMap<>();
    private UnaryOperator<String> redirection = UnaryOperator.identity();

    /** Records a part whose fields the file spells as the job does. */
    public void put(String path, Place place) {
        put(path, place, UnaryOperator.identity());
    }

    /** Records a part, with the function that gives the file's own name for a path within it. */
    public void put(String path, Place place, UnaryOperator<String> fieldName) {
        origins.put(path, new Origin(place, fieldName));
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
        return origin == null
                ? new Problem(Place.NOWHERE, violation.getField(), description)
                : new Problem(origin.place(), origin.fieldName().apply(path), description);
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
