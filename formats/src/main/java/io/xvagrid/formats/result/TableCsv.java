package io.xvagrid.formats.result;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Message;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.xvagrid.formats.text.Doubles;
import io.xvagrid.formats.text.EnumWords;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV, at full precision. */
public final class TableCsv {
    private TableCsv() {}

    public static void write(Table table, Writer out) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            csv.writeRecord(table.columns().stream().map(Table.Column::name).toList());
            String[] cells = new String[table.columns().size()];
            for (Message row : table.rows()) {
                @Nullable Object[] values = FieldValues.of(row);
                for (int i = 0; i < cells.length; i++) {
                    Table.Column column = table.columns().get(i);
                    Object value = column.among(values);
                    if (value instanceof Double number && !Double.isFinite(number)) {
                        throw new IllegalStateException(
                                "the engine gave " + number + " for " + column.name() + " in " + table.fileName());
                    }
                    cells[i] = cell(value);
                }
                csv.writeRecord(cells);
            }
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Doubles.format(number);
        }
        if (value instanceof String text) {
            // A spreadsheet would run these as formulas, and the apostrophe makes it show them.
            return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        }
        return value == null ? "" : value instanceof EnumValueDescriptor word ? EnumWords.word(word) : value.toString();
    }
}
