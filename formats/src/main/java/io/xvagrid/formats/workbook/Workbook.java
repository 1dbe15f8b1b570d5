package io.xvagrid.formats.workbook;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.table.Line;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook, streamed row by row. Only a job with a workbook loads this class and its library. */
public final class Workbook implements TableFile {
    private static final int MOST_CELLS = 20_000_000;

    private final Path file;
    private final String sheetName;
    private final JobDraft draft;
    private long cells;

    /** A sheet with a header, and that header's line. */
    private record Candidate(org.dhatim.fastexcel.reader.Sheet sheet, int line, int named) {}

    private Workbook(Path file, String sheetName, JobDraft draft) {
        this.file = file;
        this.sheetName = sheetName;
        this.draft = draft;
    }

    /** Takes an empty name for the first visible sheet whose header names the most columns. */
    public static TableFile of(Path file, String sheetName, JobDraft draft) {
        return new Workbook(file, sheetName, draft);
    }

    @Override
    public String name() {
        return sheetName.isEmpty() ? file.toString() : file + "#" + sheetName;
    }

    @Override
    public Optional<Sheet> read(ToIntFunction<List<String>> named) {
        try (var parts = new WorkbookParts(file);
                var book = new ReadableWorkbook(file.toFile(), new ReadingOptions(parts.hasStyles(), true))) {
            var candidates = new ArrayList<Candidate>();
            for (var sheet : sheetsToSearch(book)) {
                findHeader(sheet, named).ifPresent(candidates::add);
            }
            Optional<Candidate> chosen =
                    candidates.stream().reduce((best, next) -> next.named() > best.named() ? next : best);
            if (chosen.isEmpty()) {
                return Optional.empty();
            }
            warnOfOthers(chosen.get(), candidates);
            return Optional.of(table(chosen.get(), book.getSheets().count() > 1, parts));
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // The library meets a damaged part with whatever exception its parsing happens to raise.
            Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
            throw new InvalidInputException(
                    place(),
                    "this is not an .xlsx workbook that can be read; save it again as one, or as CSV ("
                            + Words.quote(String.valueOf(cause.getMessage())) + ")");
        }
    }

    private List<org.dhatim.fastexcel.reader.Sheet> sheetsToSearch(ReadableWorkbook book) {
        var sheets = book.getSheets()
                .filter(sheet -> sheetName.isEmpty()
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : Words.trim(sheet.getName()).equalsIgnoreCase(sheetName))
                .toList();
        if (sheets.isEmpty() && !sheetName.isEmpty()) {
            List<String> names = book.getSheets().map(sheet -> sheet.getName()).toList();
            throw new InvalidInputException(
                    new Place(file.toString(), 0),
                    "there is no sheet " + Words.quote(sheetName) + "; " + Words.suggest(sheetName, names));
        }
        return sheets;
    }

    private Optional<Candidate> findHeader(org.dhatim.fastexcel.reader.Sheet sheet, ToIntFunction<List<String>> named)
            throws IOException {
        Candidate best = null;
        for (Line line : lines(sheet, name(), LINES_SEARCHED).values()) {
            int count = named.applyAsInt(line.cells());
            if (count >= LEAST_NAMED && (best == null || count > best.named())) {
                best = new Candidate(sheet, line.place().line(), count);
            }
        }
        return Optional.ofNullable(best);
    }

    private void warnOfOthers(Candidate chosen, List<Candidate> candidates) {
        List<String> others = candidates.stream()
                .filter(other -> !other.equals(chosen) && 2 * other.named() > chosen.named())
                .map(other -> Words.quote(other.sheet().getName()))
                .toList();
        if (!others.isEmpty()) {
            draft.warn(
                    place(),
                    "",
                    "only the sheet " + Words.quote(chosen.sheet().getName()) + " is read, and not "
                            + String.join(", ", others) + "; name each sheet to read, as in " + file.getFileName() + "#"
                            + chosen.sheet().getName());
        }
    }

    private Sheet table(Candidate header, boolean hasSeveralSheets, WorkbookParts parts)
            throws IOException, XMLStreamException {
        String name = hasSeveralSheets ? file + "#" + header.sheet().getName() : file.toString();
        NavigableMap<Integer, Line> lines = lines(header.sheet(), name, Integer.MAX_VALUE);
        for (CellRangeAddress merged : parts.mergedCells(header.sheet().getId())) {
            fillDown(lines, merged);
        }
        return new Sheet(
                List.copyOf(lines.headMap(header.line()).values()),
                lines.ceilingEntry(header.line()).getValue(),
                List.copyOf(lines.tailMap(header.line(), false).values()),
                NO_SEPARATOR);
    }

    /** The first lines that are not empty, by number. */
    private NavigableMap<Integer, Line> lines(org.dhatim.fastexcel.reader.Sheet sheet, String name, int most)
            throws IOException {
        var lines = new TreeMap<Integer, Line>();
        boolean warnOfHidden = most > LINES_SEARCHED;
        try (Stream<Row> rows = sheet.openStream()) {
            int number = 0;
            for (Iterator<Row> each = rows.iterator(); lines.size() < most && each.hasNext(); ) {
                Row row = each.next();
                count(row.getCellCount() + 1);
                number = Math.max(number + 1, row.getRowNum());
                Line line = CellTexts.of(row, new Place(name, number));
                if (!line.cells().isEmpty()) {
                    lines.put(number, line);
                    if (warnOfHidden && row.isHidden()) {
                        draft.warn(line.place(), "", "this row is hidden or filtered out; such rows are read too");
                        warnOfHidden = false;
                    }
                }
            }
        }
        return lines;
    }

    /** A cell that is merged over several rows shows in each of them, but is stored in the first only. */
    private void fillDown(NavigableMap<Integer, Line> lines, CellRangeAddress merged) {
        Line top = lines.get(merged.getFirstRow() + 1);
        int column = merged.getFirstColumn();
        if (top == null || top.cell(column).isEmpty()) {
            return;
        }
        lines.subMap(merged.getFirstRow() + 1, false, merged.getLastRow() + 1, true)
                .replaceAll((number, line) -> {
                    var texts = new ArrayList<>(line.cells());
                    count(1 + Math.max(0, column - texts.size()));
                    while (texts.size() <= column) {
                        texts.add("");
                    }
                    texts.set(column, top.cell(column));
                    BitSet numbers = line.numbers();
                    numbers.set(column, top.numbers().get(column));
                    line.faults().set(column, top.faults().get(column));
                    return new Line(line.place(), texts, numbers, line.faults());
                });
    }

    private void count(int more) {
        cells += more;
        if (cells > MOST_CELLS) {
            throw new InvalidInputException(
                    place(), "the workbook is over the limit of " + Words.count(MOST_CELLS, "cell") + "; split it");
        }
    }
}
