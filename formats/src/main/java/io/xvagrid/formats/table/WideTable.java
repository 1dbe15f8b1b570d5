package io.xvagrid.formats.table;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Layout.Label;
import io.xvagrid.formats.table.TableFile.Sheet;
import io.xvagrid.formats.text.Numbers;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Unfolds a matrix, or a history with a column for each series, into a line for each value. */
final class WideTable {
    private static final Pattern PERCENT = Pattern.compile("(?i)\\bper ?cent\\b|(?<![\\d ]) ?%");
    private static final Pattern BASIS_POINTS = Pattern.compile("(?i)(?<!\\d ?)\\b(bps?|basis points)\\b");

    /** No published history of decimals is likely to reach this, and nearly every one in percent does. */
    private static final double LEAST_IN_PERCENT = 0.25;

    private final Sheet sheet;
    private final Headings headings;
    private final Layout.Wide wide;
    private final JobDraft draft;
    private final Map<Integer, Unit.Split<Label>> series = new LinkedHashMap<>();
    private final List<Integer> kept = new ArrayList<>();
    private final Set<Column> present = new HashSet<>();

    private WideTable(Sheet sheet, Headings headings, Layout.Wide wide, JobDraft draft) {
        this.sheet = sheet;
        this.headings = headings;
        this.wide = wide;
        this.draft = draft;
        for (int i = 0; i < sheet.header().cells().size(); i++) {
            String heading = sheet.header().cell(i);
            Optional<Headings.Match> match = headings.match(heading);
            Optional<Unit.Split<Label>> label = match.isPresent() ? Optional.empty() : headings.label(heading);
            match.ifPresent(known -> present.add(known.column()));
            if (label.isPresent()) {
                series.put(i, label.get());
            } else {
                kept.add(i);
            }
        }
    }

    /** The sheet itself if it has one value to a line already. */
    static Sheet unfold(Sheet sheet, Headings headings, JobDraft draft) {
        Layout.Wide wide = headings.layout().wide();
        if (wide == null) {
            return sheet;
        }
        var table = new WideTable(sheet, headings, wide, draft);
        return table.series.isEmpty() || wide.values().stream().anyMatch(table.present::contains)
                ? sheet
                : table.unfolded();
    }

    private Sheet unfolded() {
        List<Column> labelled = series.values().stream()
                .map(label -> label.named().column())
                .distinct()
                .toList();
        var header = new ArrayList<>(kept.stream().map(sheet.header()::cell).toList());
        labelled.forEach(column -> header.add(column.name()));
        if (!present.contains(wide.down())) {
            nameTheDownColumn(header, labelled.get(0));
        }
        header.add(valueHeading());
        var rows = new ArrayList<Line>();
        for (Line line : sheet.rows()) {
            if (line.cells().stream().skip(sheet.header().cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                draft.error(line.place(), "", "the row has more cells than the header; is a separator misplaced?");
                continue;
            }
            series.forEach((index, label) -> {
                if (!line.cell(index).isEmpty()) {
                    rows.add(lineOf(line, index, label, labelled));
                }
            });
        }
        return new Sheet(sheet.title(), new Line(sheet.header().place(), header), rows, sheet.separator());
    }

    private void nameTheDownColumn(List<String> header, Column across) {
        String down = wide.down().name();
        if (present.contains(across)) {
            header.set(kept.size(), down);
            assume("the rows were read as each " + across.name() + " and the columns as each " + down);
            return;
        }
        for (int i = 0; i < kept.size(); i++) {
            int index = kept.get(i);
            if (headings.match(header.get(i)).isEmpty()
                    && sheet.rows().stream().anyMatch(line -> !line.cell(index).isEmpty())) {
                header.set(i, down);
                if (wide.down().kind() == across.kind() && !wide.published()) {
                    assume("the rows were read as each " + down + " and the columns as each " + across.name());
                }
                return;
            }
        }
    }

    /** The value's column, with the unit that the job, the title or the values themselves give. */
    private String valueHeading() {
        String name = wide.values().get(0).name();
        if (!headings.asMapped(name).equals(name)) {
            return name;
        }
        String title = Stream.concat(
                        sheet.title().stream().flatMap(line -> line.cells().stream()),
                        kept.stream()
                                .limit(1)
                                .map(sheet.header()::cell)
                                .filter(corner -> headings.match(corner).isEmpty()))
                .collect(Collectors.joining("; "));
        boolean percent = PERCENT.matcher(title).find();
        if (percent != BASIS_POINTS.matcher(title).find()) {
            return name + (percent ? " (%)" : " (bp)");
        }
        if (wide.published() && looksLikePercent()) {
            assume("the rates were read in percent, since some are above " + LEAST_IN_PERCENT + "; to settle it, give "
                    + "`headings: [{heading: value, column: value (%)}]`, or `value (decimal)`, in the job");
            return name + " (%)";
        }
        return name;
    }

    private boolean looksLikePercent() {
        return series.entrySet().stream()
                .filter(label -> label.getValue().unit().suffix().isEmpty())
                .flatMap(label -> sheet.rows().stream().map(line -> line.cell(label.getKey())))
                .filter(cell -> !Numbers.hasUnit(cell))
                .map(cell -> Words.plain(cell).replace(',', '.').replace("-", ""))
                .anyMatch(cell -> cell.matches("\\d{1,3}(\\.\\d+)?") && Double.parseDouble(cell) > LEAST_IN_PERCENT);
    }

    private Line lineOf(Line line, int index, Unit.Split<Label> label, List<Column> labelled) {
        var cells = new ArrayList<String>();
        var numbers = new BitSet();
        var faults = new BitSet();
        for (int source : kept) {
            numbers.set(cells.size(), line.numbers().get(source));
            faults.set(cells.size(), line.faults().get(source));
            cells.add(line.cell(source));
        }
        labelled.forEach(column ->
                cells.add(column.equals(label.named().column()) ? label.named().text() : ""));
        numbers.set(cells.size(), line.numbers().get(index));
        faults.set(cells.size(), line.faults().get(index));
        cells.add(label.unit().applyTo(line.cell(index), Column.Kind.RATE));
        return new Line(line.place(), cells, numbers, faults);
    }

    private void assume(String assumption) {
        draft.warn(sheet.header().place(), "", assumption);
    }
}
