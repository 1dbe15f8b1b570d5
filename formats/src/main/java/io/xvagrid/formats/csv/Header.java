package io.xvagrid.formats.csv;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a CSV's header below any title, and says which cell holds which column. */
final class Header {
    private static final int LINES_SEARCHED = 50;
    private static final Pattern UNIT = Pattern.compile("(.+?)(?:[(\\[](%|bps?)[)\\]]|(%))");

    /** Where the header starts in the text, and what separates its cells. */
    record Position(int offset, int line, char separator) {}

    /** A column's cell, and the unit ("%", "bp" or none) that its heading gives to bare numbers. */
    record Slot(int index, String unit) {
        String read(List<String> row) {
            String cell = index < row.size() ? row.get(index) : "";
            if (unit.isEmpty() || cell.isEmpty() || cell.matches("(?is).*(%|bp).*")) {
                return cell;
            }
            return cell.replaceFirst("(?=[-)]?$)", unit);
        }
    }

    private final Map<Column, Slot> slots = new HashMap<>();
    private final List<String> cells;

    /** The first line that names the most known columns, under whichever separator shows them. */
    static Position find(TextFile file, List<Column> columns) {
        List<String> keys =
                columns.stream().map(column -> Words.key(column.name())).toList();
        Position best = null;
        long mostNamed = 1;
        int offset = 0;
        int number = 1;
        for (String line : file.text().lines().limit(LINES_SEARCHED).toList()) {
            for (char separator : ",;\t|".toCharArray()) {
                long named = Arrays.stream(line.split("[" + separator + "]", -1))
                        .map(cell -> Words.key(Words.trim(cell.replace("\"", ""))))
                        .distinct()
                        .filter(keys::contains)
                        .count();
                if (named > mostNamed) {
                    mostNamed = named;
                    best = new Position(offset, number, separator);
                }
            }
            offset += line.length() + 1;
            number++;
        }
        if (best == null) {
            List<String> required = columns.stream()
                    .filter(Column::isRequired)
                    .map(Column::name)
                    .toList();
            throw new InvalidInputException(
                    file.line(0),
                    "no header was found in the first " + LINES_SEARCHED + " lines; expected a line that names the "
                            + "columns " + String.join(", ", required) + ", between commas, semicolons or tabs");
        }
        return best;
    }

    Header(List<String> cells, List<Column> columns, Place place, JobDraft draft) {
        this.cells = cells;
        var errors = new ArrayList<Problem>();
        var strangers = new ArrayList<String>();
        for (int i = 0; i < cells.size(); i++) {
            Matcher withUnit = UNIT.matcher(Words.key(cells.get(i)));
            boolean hasUnit = withUnit.matches();
            String key = hasUnit ? withUnit.group(1) : Words.key(cells.get(i));
            String unit = !hasUnit ? "" : withUnit.group(2) == null ? "%" : withUnit.group(2);
            Optional<Column> column = columns.stream()
                    .filter(known -> Words.key(known.name()).equals(key))
                    .filter(known -> !hasUnit || known.kind() == Column.Kind.NUMBER)
                    .findFirst();
            if (column.isEmpty() && !key.isEmpty()) {
                strangers.add(cells.get(i));
            } else if (column.isPresent() && slots.putIfAbsent(column.get(), new Slot(i, unit)) != null) {
                errors.add(new Problem(place, "", "the column '" + column.get().name() + "' appears twice"));
            }
        }
        var missing = new ArrayList<>(columns.stream()
                .filter(column -> column.isRequired() && !has(column))
                .toList());
        var unknown = new ArrayList<String>();
        for (String name : strangers) {
            Optional<String> meant = meantBy(name, columns);
            if (meant.isPresent()) {
                errors.add(new Problem(
                        place, "", "unknown column " + Words.quote(name) + "; did you mean '" + meant.get() + "'?"));
                missing.removeIf(column -> column.name().equals(meant.get()));
            } else {
                unknown.add(Words.quote(name));
            }
        }
        missing.forEach(column -> errors.add(new Problem(place, "", "the column '" + column.name() + "' is missing")));
        if (!unknown.isEmpty()) {
            draft.warn(place, "", "unknown columns are not read: " + String.join(", ", unknown));
        }
        // A misspelt optional column need not hide the errors in the rows.
        if (columns.stream().anyMatch(column -> column.isRequired() && !has(column))) {
            throw new InvalidInputException(errors);
        }
        errors.forEach(error -> draft.error(place, "", error.message()));
    }

    Map<Column, Slot> slots() {
        return slots;
    }

    int width() {
        return cells.size();
    }

    /** Whether the cell at this index stands under a heading, known or not. */
    boolean isNamed(int index) {
        return index < cells.size() && !cells.get(index).isEmpty();
    }

    private boolean has(Column column) {
        return slots.containsKey(column);
    }

    /** Short names are near too many real words ("date" and "rate") to count once the column itself is there. */
    private Optional<String> meantBy(String name, List<Column> columns) {
        List<String> candidates = columns.stream()
                .filter(column -> column.name().length() > 5 || !has(column))
                .map(Column::name)
                .toList();
        return Words.nearest(name.replaceFirst("(?s)[(\\[].*", ""), candidates);
    }
}
