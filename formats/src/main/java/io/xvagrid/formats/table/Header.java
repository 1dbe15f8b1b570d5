package io.xvagrid.formats.table;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Says which cells hold which column. Several may hold one, as "Fixed Rate" and "Strike" do in a mixed book. */
final class Header {
    private static final String MAP_IT = "; if it has another heading, name that under `headings` in the job";

    /** These are one slip from "role", "state", "margin" and the like, which name other things. */
    private static final Set<String> NEAR_REAL_WORDS = Set.of("roll", "status", "margined", "limit");

    /** A cell that holds a column, under this heading. */
    record Slot(int index, String heading, Headings.Match match) {
        /** The cell with the heading's unit. */
        String read(Line line) {
            return match.unit().applyTo(line.cell(index), match.column().kind());
        }

        boolean isOwnName() {
            return match.rank() == 0;
        }
    }

    private final Map<Column, List<Slot>> slots = new LinkedHashMap<>();
    private final Map<Integer, String> unread = new TreeMap<>();
    private final Line line;
    private final Headings headings;

    /** @throws InvalidInputException if a required column is missing */
    Header(Line line, Headings headings, JobDraft draft) {
        this.line = line;
        this.headings = headings;
        var found = new ArrayList<Slot>();
        var strangers = new ArrayList<Integer>();
        for (int i = 0; i < width(); i++) {
            Optional<Headings.Match> match = headings.match(line.cell(i));
            if (match.isPresent()) {
                found.add(new Slot(i, line.cell(i), match.get()));
            } else if (isNamed(i) && !headings.isIgnored(line.cell(i))) {
                strangers.add(i);
            }
        }
        found.sort(Comparator.comparing((Slot slot) -> slot.match().isWeak())
                .thenComparing(slot -> slot.match().rank()));
        var errors = new ArrayList<String>();
        found.forEach(slot -> place(slot, errors));
        List<Column> missing = headings.layout().columns().stream()
                .filter(column -> column.isRequired() && !has(column))
                .filter(column -> slots.keySet().stream()
                        .noneMatch(given -> column.alternatives().contains(given.name())))
                .toList();
        var unexplained = new ArrayList<>(missing);
        for (int index : strangers) {
            String name = headings.asMapped(line.cell(index));
            Optional<String> meant = meantBy(name);
            if (meant.isPresent()) {
                errors.add("unknown column " + Words.quote(name) + "; did you mean '" + meant.get() + "'?");
                unexplained.removeIf(column -> column.name().equals(meant.get()));
            } else {
                unread.put(index, line.cell(index));
            }
        }
        unexplained.forEach(column ->
                errors.add("the column '" + column.name() + "' is missing" + (unread.isEmpty() ? "" : MAP_IT)));
        // A misspelt optional column need not hide the errors in the rows.
        if (!missing.isEmpty()) {
            listUnread(draft);
            throw new InvalidInputException(errors.stream()
                    .map(error -> new Problem(place(), "", error))
                    .toList());
        }
        errors.forEach(error -> draft.error(place(), "", error));
    }

    private void place(Slot slot, List<String> errors) {
        List<Slot> rivals = slots.computeIfAbsent(slot.match().column(), column -> new ArrayList<>());
        if (!rivals.isEmpty() && slot.match().isWeak()) {
            unread.put(slot.index(), slot.heading());
        } else if (!rivals.isEmpty() && slot.isOwnName()) {
            errors.add("the column '" + slot.match().column().name() + "' appears twice");
        } else {
            rivals.add(slot);
        }
    }

    void listUnread(JobDraft draft) {
        if (!unread.isEmpty()) {
            List<String> names = unread.values().stream().map(Words::quote).toList();
            draft.warn(place(), "", "unknown columns are not read: " + String.join(", ", names));
        }
    }

    Place place() {
        return line.place();
    }

    /** Each column's slots, the one to be believed first. */
    Map<Column, List<Slot>> slots() {
        return slots;
    }

    /** The headings that give no column, by the index of their cell. */
    Map<Integer, String> unread() {
        return unread;
    }

    int width() {
        return line.cells().size();
    }

    /** Whether the cell at this index stands under a heading, known or not. */
    boolean isNamed(int index) {
        return !line.cell(index).isEmpty();
    }

    boolean has(Column column) {
        return slots.containsKey(column);
    }

    /**
     * The column that a heading is a slip for, or that it names with a unit that is not understood. Short names are near
     * too many real words ("date" and "rate") to count once the column itself is there.
     */
    private Optional<String> meantBy(String heading) {
        String name = heading.replaceFirst("(?s)[(\\[].*", "");
        List<String> candidates = headings.layout().columns().stream()
                .filter(column -> column.name().length() > 5 || !has(column))
                .filter(column -> !NEAR_REAL_WORDS.contains(column.name()))
                .map(Column::name)
                .toList();
        return Words.nearest(name, candidates)
                .or(() -> headings.match(name)
                        .filter(match -> !match.isWeak() && !has(match.column()))
                        .map(match -> match.column().name()));
    }
}
