package io.xvagrid.formats.table;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.table.TableFile.Sheet;
import io.xvagrid.formats.text.Vocabulary;
import io.xvagrid.formats.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The rows of a CSV or a sheet, read by the columns of its kind. */
public final class InputTable {
    private final JobDraft draft;
    private final Header header;
    private final Notation notation;
    private final List<Row> rows;
    private final boolean wasWide;
    private final Set<String> warned = new HashSet<>();

    /** @throws InvalidInputException if the file is broken, or lacks a header with the required columns */
    public InputTable(TableFile file, Layout layout, JobDraft draft) {
        this.draft = draft;
        var headings = new Headings(layout, file.name(), draft);
        Sheet given = file.read(headings::count).orElseThrow(() -> noHeader(file, layout));
        checkTitle(given);
        if (given.rows().isEmpty()) {
            draft.warn(given.header().place(), "", "there are no rows below the header");
        }
        Sheet sheet = WideTable.unfold(given, headings, draft);
        wasWide = !sheet.header().equals(given.header());
        header = new Header(sheet.header(), headings, draft);
        List<Line> lines = sheet.rows().stream()
                .filter(line -> isWellFormed(line, sheet.separator()))
                .toList();
        notation = new Notation(header, lines, sheet.separator(), draft.options());
        rows = lines.stream().map(line -> new Row(this, line)).toList();
        refuseUnreadableTerms(layout);
        header.listUnread(draft);
        header.slots().forEach((column, slots) -> {
            if (slots.size() > 1) {
                rows.forEach(row -> row.compareRivals(column, slots));
            }
        });
    }

    public List<Row> rows() {
        return rows;
    }

    public JobDraft draft() {
        return draft;
    }

    public boolean has(Column column) {
        return header.has(column);
    }

    /** Whether the file had several values to a line. */
    public boolean wasWide() {
        return wasWide;
    }

    /** Refuses each column that is not read, if its filled cells, taken together, are such as to matter. */
    public void refuseUnread(Predicate<List<String>> matter, String reason) {
        header.unread().forEach((index, heading) -> {
            List<String> filled = rows.stream()
                    .map(row -> row.line().cell(index))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (matter.test(filled)) {
                draft.error(header.place(), "", "the column " + Words.quote(heading) + " " + reason);
            }
        });
    }

    /** Warns at the first place only, since the same holds for thousands of rows. */
    public void warnOnce(Place place, String column, String message) {
        if (isFirst(message)) {
            draft.warn(place, column, message);
        }
    }

    boolean isFirst(String cause) {
        return warned.add(cause);
    }

    Header header() {
        return header;
    }

    Notation notation() {
        return notation;
    }

    private static InvalidInputException noHeader(TableFile file, Layout layout) {
        List<String> names = layout.columns().stream()
                .filter(column -> column.isRequired() || layout.columns().size() < 12)
                .map(Column::name)
                .toList();
        return new InvalidInputException(
                file.place(),
                "no header was found in the first " + TableFile.LINES_SEARCHED + " lines; expected a line that names "
                        + "columns such as " + String.join(", ", names) + ", in a CSV between commas, semicolons or "
                        + "tabs; other headings can be named under `headings` in the job");
    }

    /** A term that is left out would change the figures, so it is an error wherever a row has it. */
    private void refuseUnreadableTerms(Layout layout) {
        for (Map.Entry<Integer, String> column : header.unread().entrySet()) {
            Optional<String> term = Vocabulary.of("unreadable." + layout.name()).wordWithin(column.getValue());
            for (int i = 0; term.isPresent() && i < rows.size(); i++) {
                String cell = rows.get(i).line().cell(column.getKey());
                if (!Row.saysNone(cell)) {
                    draft.error(
                            rows.get(i).place(),
                            column.getValue(),
                            Words.quote(cell) + " gives " + term.get() + ", which a table cannot state; write this "
                                    + "one in YAML, or map the heading to `ignore` under `headings` in the job");
                }
            }
        }
    }

    private boolean isWellFormed(Line line, char separator) {
        List<String> cells = line.cells();
        boolean ragged = separator != TableFile.NO_SEPARATOR && cells.size() != header.width();
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i).isEmpty() || header.isNamed(i)) {
                continue;
            }
            if (ragged && cells.size() > header.width()) {
                return refuseExtraCells(line, separator);
            }
            warnOnce(line.place(), "", "column " + (i + 1) + " has no name and is not read");
        }
        // Even an empty extra cell may mean that a stray separator has moved those before it.
        if (ragged) {
            warnOnce(line.place(), "", "the row has " + cells.size() + " cells and the header " + header.width());
        }
        return true;
    }

    private boolean refuseExtraCells(Line line, char separator) {
        draft.error(
                line.place(),
                "",
                "the row has " + line.cells().size() + " cells but the header has " + header.width()
                        + "; a value that holds " + Words.quote(String.valueOf(separator)) + " needs quotes around it");
        return false;
    }

    /** A title is expected above the header, but a row of data that sorting has moved there must not be lost. */
    private void checkTitle(Sheet sheet) {
        for (Line line : sheet.title()) {
            List<String> filled =
                    line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
            if (filled.size() > Math.max(2, sheet.header().cells().size() / 2)
                    && filled.stream().anyMatch(cell -> cell.matches("[- ]*\\d[\\d.,% ]*(bp)?"))) {
                draft.error(
                        line.place(),
                        "",
                        "this looks like data, but the header is below, on line "
                                + sheet.header().place().line());
            }
        }
    }
}
