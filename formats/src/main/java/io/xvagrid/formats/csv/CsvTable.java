package io.xvagrid.formats.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rows of a CSV as people save it: under a title, with any separator, stray spaces and empty rows. */
final class CsvTable {
    private final JobDraft draft;
    private final Header header;
    private final List<Row> rows = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private final Notation notation;

    private record Line(Place place, List<String> cells) {}

    CsvTable(TextFile file, List<Column> columns, JobDraft draft) {
        this.draft = draft;
        Header.Position position = Header.find(file, columns);
        List<Line> lines = split(file, position);
        header = new Header(lines.get(0).cells(), columns, lines.get(0).place(), draft);
        var wellFormed = new ArrayList<Line>();
        for (Line line : lines.subList(1, lines.size())) {
            if (isWellFormed(line, position.separator())) {
                wellFormed.add(line);
            }
        }
        notation = new Notation(
                header, wellFormed.stream().map(Line::cells).toList(), position.separator(), draft.options());
        wellFormed.forEach(line -> rows.add(new Row(this, line.place(), line.cells())));
        if (lines.size() == 1) {
            draft.warn(lines.get(0).place(), "", "there are no rows below the header");
        }
        checkTitle(file, position);
    }

    List<Row> rows() {
        return rows;
    }

    Header header() {
        return header;
    }

    Notation notation() {
        return notation;
    }

    JobDraft draft() {
        return draft;
    }

    /** Warns at the first place only, since the same holds for thousands of rows. */
    void warnOnce(Place place, String column, String message) {
        if (warned.add(message)) {
            draft.warn(place, column, message);
        }
    }

    private static List<Line> split(TextFile file, Header.Position position) {
        String text = file.text().substring(position.offset());
        var lines = new ArrayList<Line>();
        Place last = file.line(position.line());
        String lastCell = "";
        try {
            for (CsvRecord record : CsvReader.builder()
                    .fieldSeparator(position.separator())
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(text.contains(" \"") || text.contains("\" "))
                    .ofCsvRecord(text)) {
                last = file.line(position.line() - 1 + (int) record.getStartingLineNumber());
                lastCell = record.getField(record.getFieldCount() - 1);
                String[] cells = new String[record.getFieldCount()];
                boolean filled = false;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = Words.trim(record.getField(i));
                    filled |= !cells[i].isEmpty();
                }
                if (filled) {
                    lines.add(new Line(last, Arrays.asList(cells)));
                }
            }
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new InvalidInputException(
                    last,
                    "a quotation mark is misplaced, or a row is too long, in this row or the next: "
                            + cause.getMessage());
        }
        // The parser lets a quoted cell run to the end of the file, swallowing the rows below it.
        if (lines.isEmpty() || (lastCell.contains("\n") && text.endsWith(lastCell.replace("\"", "\"\"")))) {
            throw new InvalidInputException(last, "a quotation mark in this row is never closed");
        }
        return lines;
    }

    private boolean isWellFormed(Line line, char separator) {
        List<String> cells = line.cells();
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i).isEmpty() || header.isNamed(i)) {
                continue;
            }
            if (cells.size() > header.width()) {
                return refuseExtraCells(line, separator);
            }
            warnOnce(line.place(), "", "column " + (i + 1) + " has no name and is not read");
        }
        // Even an empty extra cell may mean that a stray separator has moved those before it.
        if (cells.size() != header.width()) {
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
    private void checkTitle(TextFile file, Header.Position position) {
        List<String> above = file.text().substring(0, position.offset()).lines().toList();
        for (int i = 0; i < above.size(); i++) {
            List<String> filled = Arrays.stream(above.get(i).split("[" + position.separator() + "]", -1))
                    .filter(cell -> !cell.isBlank())
                    .toList();
            if (filled.size() > Math.max(2, header.width() / 2)
                    && filled.stream().anyMatch(cell -> cell.matches("[-\" ]*\\d[\\d.,%\" ]*"))) {
                draft.error(
                        file.line(i + 1),
                        "",
                        "this looks like data, but the header is below, on line " + position.line());
            }
        }
    }
}
