package io.xvagrid.formats.csv;

import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Index;
import io.xvagrid.v1.JobOrBuilder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Lets a table refer in any letter case, and with any kind of space, to what the job defines, as long as only one name fits. */
final class KnownNames {
    private static final String SEVERAL = "";

    private final Map<String, String> byLowerCase = new HashMap<>();
    private final Map<String, String> others = new HashMap<>();
    private final UnaryOperator<String> otherwise;

    KnownNames(Stream<String> names) {
        this(names, UnaryOperator.identity());
    }

    /** Takes the spelling of whatever is none of the names. */
    KnownNames(Stream<String> names, UnaryOperator<String> otherwise) {
        names.forEach(name -> byLowerCase.merge(folded(name), name, (a, b) -> a.equals(b) ? a : SEVERAL));
        this.otherwise = otherwise;
    }

    /** The job's own indices, and then the built-in ones, whose names are in capitals. */
    static KnownNames indices(JobOrBuilder job) {
        return new KnownNames(
                job.getIndicesList().stream().map(Index::getName),
                name -> MarketWords.index(name)
                        .orElseGet(() -> Words.plain(name).toUpperCase(Locale.ROOT)));
    }

    /** The currency of an index; empty if neither the job nor the name says. */
    static String currencyOf(String index, JobOrBuilder job) {
        for (Index own : job.getIndicesList()) {
            if (own.getName().equals(index)) {
                return own.getCurrency();
            }
        }
        return index.indexOf('-') == 3 ? index.substring(0, 3) : "";
    }

    /** What the spellings of one name share. */
    static String folded(String name) {
        String plain = Words.plain(name).toLowerCase(Locale.ROOT);
        return plain.contains("  ") ? plain.replaceAll(" +", " ") : plain;
    }

    boolean has(String name) {
        return byLowerCase.containsKey(folded(name));
    }

    String spell(String name) {
        String known = byLowerCase.get(folded(name));
        return known == null ? others.computeIfAbsent(name, otherwise) : known.equals(SEVERAL) ? name : known;
    }
}
