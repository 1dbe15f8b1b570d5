package io.xvagrid.formats.result;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import io.xvagrid.formats.text.EnumWords;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;

/** Writes a table as CSV, at full precision. */
public final class TableCsv implements RowWriter {
    private final Table table;
    private final Table.Column[] columns;
    private final TextBuffer out;

    /** Starts with the header. */
    TableCsv(Table table, OutputStream stream) throws IOException {
        this.table = table;
        columns = table.columns().toArray(Table.Column[]::new);
        out = new TextBuffer(stream);
        out.add(table.columns().stream().map(Table.Column::name).collect(Collectors.joining(",", "", "\n")));
    }

    public static void write(Table table, OutputStream out) throws IOException {
        RowWriter.writeAll(table, new TableCsv(table, out));
    }

    @Override
    public void write(RowCells row) throws IOException {
        for (int i = 0; i < columns.length; i++) {
            Object value = row.cell(columns[i]);
            if (value instanceof Double number) {
                if (!Double.isFinite(number)) {
                    throw new IllegalStateException(
                            "the engine gave " + number + " for " + columns[i].name() + " in " + table.fileName());
                }
                out.add(row.digits(columns[i].field().getIndex(), columns[i].element(), number));
            } else if (value instanceof String text) {
                out.add(escaped(text, i == 0));
            } else if (value != null) {
                out.add(value instanceof EnumValueDescriptor word ? EnumWords.word(word) : value.toString());
            }
            out.add(i < columns.length - 1 ? ',' : '\n');
        }
    }

    @Override
    public void end() throws IOException {
        out.flush();
    }

    /** Quoted as RFC 4180 asks, and where a reader might take the line for a comment. */
    private static String escaped(String text, boolean startsLine) {
        // A spreadsheet would run these as formulas, and the apostrophe makes it show them.
        String shown = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean quoted = startsLine && shown.startsWith("#");
        for (int i = 0; i < shown.length() && !quoted; i++) {
            char next = shown.charAt(i);
            quoted = next == ',' || next == '"' || next == '\n' || next == '\r';
        }
        return quoted ? '"' + shown.replace("\"", "\"\"") + '"' : shown;
    }
}
