package io.xvagrid.formats.table;

import io.xvagrid.formats.text.Money;
import io.xvagrid.formats.text.Numbers;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a heading says of the bare numbers below it.
 *
 * @param suffix such as %, bp, m or Y; or dmy or mdy for the order of a date; or nothing
 * @param currency a code or a symbol, or nothing
 */
record Unit(String suffix, String currency) {
    static final Unit NONE = new Unit("", "");

    private static final Set<String> FILLERS = Set.of("in", "of", "p", "a", "pa", "annum");
    private static final Pattern SIGN = Pattern.compile("[%\\p{Sc}]|(?i:bps?|pct)$");
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}%\\p{Sc}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int MOST_WORDS = 12;

    /** What a heading names, and the unit that it gives. */
    record Split<T>(T named, Unit unit) {}

    /** Parts a heading such as "Spread bp" or "EUR Notional (m)" into a name that is known and a unit that suits it. */
    static <T> Optional<Split<T>> split(
            String heading, Function<String, Optional<T>> lookUp, Function<T, Column.Kind> kindOf) {
        List<String> words = words(heading);
        for (int start = 0; start < 2 && words.size() <= MOST_WORDS; start++) {
            for (int end = words.size(); end > start; end--) {
                Optional<T> named = lookUp.apply(String.join(" ", words.subList(start, end)));
                var rest = new ArrayList<>(words.subList(0, start));
                rest.addAll(words.subList(end, words.size()));
                Optional<Unit> unit = named.flatMap(known -> of(rest, kindOf.apply(known)));
                if (unit.isPresent()) {
                    return Optional.of(new Split<>(named.orElseThrow(), unit.get()));
                }
            }
        }
        return Optional.empty();
    }

    /** The cell with this unit, unless it has one of its own. */
    String applyTo(String cell, Column.Kind kind) {
        if (suffix.isEmpty() || cell.isEmpty()) {
            return cell;
        }
        if (kind == Column.Kind.TIME) {
            return suffix.length() == 1 && cell.matches("\\d{1,3}") ? cell + suffix : cell;
        }
        return Numbers.withUnit(cell, suffix);
    }

    private static Optional<Unit> of(List<String> words, Column.Kind kind) {
        if (words.isEmpty()) {
            return Optional.of(NONE);
        }
        Vocabulary units = Vocabulary.of("units." + kind.name().toLowerCase(Locale.ROOT));
        String currency = "";
        var rest = new StringBuilder();
        for (String word : words) {
            String upper = word.toUpperCase(Locale.ROOT);
            if (kind == Column.Kind.AMOUNT && currency.isEmpty() && Money.isCurrency(upper)) {
                currency = upper;
            } else if (!FILLERS.contains(word.toLowerCase(Locale.ROOT))) {
                rest.append(word);
            }
        }
        String stated = currency;
        if (rest.isEmpty()) {
            return stated.isEmpty() ? Optional.empty() : Optional.of(new Unit("", stated));
        }
        return units.word(rest.toString()).map(unit -> new Unit(unit.equals("plain") ? "" : unit, stated));
    }

    private static List<String> words(String heading) {
        return Arrays.stream(BREAK.split(SIGN.matcher(Words.plain(heading)).replaceAll(" $0 "), -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
