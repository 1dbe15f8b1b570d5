package io.xvagrid.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** A CSV as people save it: under a title, with any separator, stray spaces and empty rows. */
public record CsvFile(TextFile file) implements TableFile {
    /** No title names this many columns, so the search can stop. */
    private static final int SURELY_A_HEADER = 7;

    /** Where the header starts in the text, and what separates its cells. */
    private record Position(int offset, int line, char separator) {}

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Optional<Sheet> read(ToIntFunction<List<String>> named) {
        List<String> first = file.text().lines().limit(LINES_SEARCHED).toList();
        return findHeader(first, named).map(header -> {
            var title = new ArrayList<Line>();
            for (int i = 0; i < header.line() - 1; i++) {
                title.add(new Line(file.line(i + 1), roughCells(first.get(i), header.separator())));
            }
            List<Line> lines = split(header);
            return new Sheet(title, lines.get(0), lines.subList(1, lines.size()), header.separator());
        });
    }

    private static Optional<Position> findHeader(List<String> lines, ToIntFunction<List<String>> named) {
        Position best = null;
        int mostNamed = LEAST_NAMED - 1;
        int offset = 0;
        for (int i = 0; i < lines.size() && mostNamed < SURELY_A_HEADER; i++) {
            for (char separator : ",;\t|".toCharArray()) {
                int count =
                        lines.get(i).indexOf(separator) < 0 ? 0 : named.applyAsInt(roughCells(lines.get(i), separator));
                if (count > mostNamed) {
                    mostNamed = count;
                    best = new Position(offset, i + 1, separator);
                }
            }
            offset += lines.get(i).length() + 1;
        }
        return Optional.ofNullable(best);
    }

    /** A title may hold any quotation marks, so they are dropped and not parsed. */
    private static List<String> roughCells(String line, char separator) {
        return Arrays.stream(line.split("\\" + separator, -1))
                .map(cell -> Words.trim(cell.replace("\"", "")))
                .toList();
    }

    private List<Line> split(Position position) {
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
}
