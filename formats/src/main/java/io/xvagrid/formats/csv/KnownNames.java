package io.xvagrid.formats.csv;

import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Index;
import io.xvagrid.v1.JobOrBuilder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Lets a CSV refer in any letter case to what the job defines, as long as only one name fits. */
final class KnownNames {
    private static final String SEVERAL = "";

    private final Map<String, String> byLowerCase = new HashMap<>();
    private final UnaryOperator<String> otherwise;

    KnownNames(Stream<String> names) {
        this(names, UnaryOperator.identity());
    }

    private KnownNames(Stream<String> names, UnaryOperator<String> otherwise) {
        names.forEach(name -> byLowerCase.merge(name.toLowerCase(Locale.ROOT), name, (a, b) -> SEVERAL));
        this.otherwise = otherwise;
    }

    /** The job's own indices, and then the built-in ones, whose names are in capitals. */
    static KnownNames indices(JobOrBuilder job) {
        return new KnownNames(
                job.getIndicesList().stream().map(Index::getName),
                name -> Words.plain(name).toUpperCase(Locale.ROOT));
    }

    String spell(String name) {
        String known = byLowerCase.get(name.toLowerCase(Locale.ROOT));
        return known == null ? otherwise.apply(name) : known.equals(SEVERAL) ? name : known;
    }
}
