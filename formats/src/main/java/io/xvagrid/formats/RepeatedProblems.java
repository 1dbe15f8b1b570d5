package io.xvagrid.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a problem that many rows of a file share once, with a count. */
public final class RepeatedProblems {
    /** Up to this many are easier to mend from a line each. */
    private static final int MOST_LISTED = 5;

    private static final int OTHER_VALUES = 3;

    /** What differs from row to row: quoted values, numbers and the trade's id. */
    private static final Pattern PARTICULAR = Pattern.compile("(?s)(?<!\\w)'[^']*'| \\(trade .*\\)$|-?\\d[\\d.,E-]*");

    private static final Pattern LEADING_VALUE = Pattern.compile("'[^']*'");

    private RepeatedProblems() {}

    /** Keeps the order, with each group at the place of its first member. */
    public static List<Problem> folded(List<Problem> problems) {
        Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < problems.size(); i++) {
            groups.computeIfAbsent(kind(problems.get(i), i), key -> new ArrayList<>())
                    .add(i);
        }
        var kept = new TreeMap<Integer, Problem>();
        for (List<Integer> group : groups.values()) {
            if (group.size() <= MOST_LISTED) {
                group.forEach(position -> kept.put(position, problems.get(position)));
            } else {
                kept.put(group.get(0), fold(group.stream().map(problems::get).toList()));
            }
        }
        return List.copyOf(kept.values());
    }

    /** A problem without a line is a kind of its own, since nothing else would lead the user to it. */
    private static List<String> kind(Problem problem, int position) {
        return problem.place().line() == 0
                ? List.of(String.valueOf(position))
                : List.of(
                        problem.place().file(),
                        PARTICULAR.matcher(problem.field()).replaceAll(""),
                        PARTICULAR.matcher(problem.message()).replaceAll(""));
    }

    private static Problem fold(List<Problem> group) {
        Problem first = group.get(0);
        List<String> others = group.stream()
                .map(problem -> LEADING_VALUE.matcher(problem.message()))
                .filter(Matcher::lookingAt)
                .map(Matcher::group)
                .distinct()
                .skip(1)
                .limit(OTHER_VALUES)
                .toList();
        String count = String.format(
                Locale.ROOT,
                " [%,d like this, up to line %d%s]",
                group.size(),
                group.stream().mapToInt(problem -> problem.place().line()).max().orElseThrow(),
                others.isEmpty() ? "" : "; other values include " + String.join(", ", others));
        return new Problem(first.place(), first.field(), first.message() + count);
    }
}
