package io.xvagrid.formats.table;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Heading;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says what each heading of one file means: by the job's own `headings`, then by the vocabulary. */
final class Headings {
    private static final String IGNORE = "ignore";
    private static final int LONGEST = 200;

    /**
     * A heading that names a column.
     *
     * @param rank 0 for the column's own name, and higher for each synonym
     * @param isWeak whether it yields to any other heading of that column
     */
    record Match(Column column, Unit unit, int rank, boolean isWeak) {}

    private final Layout layout;
    private final Vocabulary synonyms;
    private final Map<String, Column> columns = new HashMap<>();
    private final Map<String, String> mapped = new HashMap<>();

    Headings(Layout layout, String file, JobDraft draft) {
        this.layout = layout;
        synonyms = Vocabulary.of("headings." + layout.name());
        layout.columns().forEach(column -> columns.put(Vocabulary.key(column.name()), column));
        String path = "/" + file.replace('\\', '/');
        for (Heading given : draft.headings()) {
            String key = Words.key(given.getHeading());
            if (given.getFile().isEmpty()) {
                mapped.putIfAbsent(key, given.getColumn());
            } else if (path.endsWith("/" + given.getFile()) || path.contains("/" + given.getFile() + "#")) {
                mapped.put(key, given.getColumn());
            }
        }
    }

    Layout layout() {
        return layout;
    }

    /** What the job says to read in place of a heading; else the heading. */
    String asMapped(String heading) {
        return mapped.getOrDefault(Words.key(heading), heading);
    }

    boolean isIgnored(String heading) {
        return IGNORE.equalsIgnoreCase(mapped.get(Words.key(heading)));
    }

    Optional<Match> match(String heading) {
        String text = asMapped(heading);
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        return named(text)
                .or(() -> Unit.split(text, this::named, match -> match.column().kind())
                        .map(split -> new Match(
                                split.named().column(),
                                split.unit(),
                                split.named().rank(),
                                // "Notional USD" beside "Notional" is that notional converted.
                                split.named().isWeak()
                                        || !split.unit().currency().isEmpty())));
    }

    /** The label of a wide table's heading, with the unit of its values. */
    Optional<Unit.Split<Layout.Label>> label(String heading) {
        Layout.Wide wide = layout.wide();
        String text = asMapped(heading);
        if (wide == null || text.length() > LONGEST) {
            return Optional.empty();
        }
        return Unit.split(text, wide.label(), label -> Column.Kind.RATE)
                .or(() -> wide.label().apply(text).map(label -> new Unit.Split<>(label, Unit.NONE)));
    }

    /** How many different columns and labels these cells name. */
    int count(List<String> cells) {
        var named = new HashSet<Object>();
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                match(cell)
                        .<Object>map(Match::column)
                        .or(() -> label(cell).map(Unit.Split::named))
                        .ifPresent(named::add);
            }
        }
        return named.size();
    }

    private Optional<Match> named(String text) {
        Column own = columns.get(Vocabulary.key(text));
        if (own != null) {
            return Optional.of(new Match(own, Unit.NONE, 0, false));
        }
        return synonyms.meaning(text)
                .flatMap(meaning -> Optional.ofNullable(columns.get(Vocabulary.key(meaning.word())))
                        .map(column -> new Match(column, Unit.NONE, meaning.rank(), meaning.isWeak())));
    }
}
