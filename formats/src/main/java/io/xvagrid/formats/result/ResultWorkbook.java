package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.v1.JobResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes a result as one .xlsx workbook: a sheet for the run, and one for each table. No cell is a formula. */
final class ResultWorkbook {
    private static final String APPLICATION = "xva-grid";

    /** A sheet holds 1,048,576 rows. A longer table goes on in further sheets. */
    private static final int ROWS_PER_SHEET = 1_000_000;

    private static final int LONGEST_TEXT = 32_767;
    private static final int LONGEST_NAME = 27;
    private static final int ROWS_IN_MEMORY = 1000;
    private static final Pattern DATE_COLUMN = Pattern.compile("date|.*Date|end");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** A spreadsheet reads _x0041_ as the letter A, and XML cannot hold a control character in any other way. */
    private static final Pattern ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0b-\\x1f]");

    private ResultWorkbook() {}

    static void write(JobResult result, List<Table> tables, OutputStream out) throws IOException {
        try (var book = new Workbook(out, APPLICATION, null)) {
            writeRun(result, book.newWorksheet("run"));
            for (Table table : tables) {
                String name = table.fileName().replace(".csv", "");
                name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
                for (int from = 0; from < table.rows().size(); from += ROWS_PER_SHEET) {
                    writeRows(
                            table.columns(),
                            table.rows().subList(from, Math.min(table.rows().size(), from + ROWS_PER_SHEET)),
                            book.newWorksheet(from == 0 ? name : name + " " + (from / ROWS_PER_SHEET + 1)));
                }
            }
        }
    }

    /** Whether a file is a workbook that was written here, and that no spreadsheet has saved since. */
    static boolean isOurs(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            ZipEntry properties = zip.getEntry("docProps/app.xml");
            if (properties == null) {
                return false;
            }
            try (InputStream in = zip.getInputStream(properties)) {
                return new String(in.readNBytes(4096), UTF_8).contains(">" + APPLICATION + "<");
            }
        } catch (IOException e) {
            return false;
        }
    }

    private static void writeRun(JobResult result, Worksheet sheet) throws IOException {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", result.getName());
        facts.put("valuationDate", result.getValuationDate());
        facts.put("currency", result.getCurrency());
        result.getRun()
                .getDescriptorForType()
                .getFields()
                .forEach(field -> facts.put(field.getJsonName(), result.getRun().getField(field)));
        sheet.width(0, 16);
        sheet.width(1, 68);
        int row = 0;
        for (Map.Entry<String, Object> fact : facts.entrySet()) {
            sheet.value(row, 0, fact.getKey());
            // As text, since a spreadsheet would round a long seed.
            sheet.value(row++, 1, text(fact.getValue().toString()));
        }
        sheet.finish();
    }

    private static void writeRows(List<Table.Column> columns, List<Message> rows, Worksheet sheet) throws IOException {
        sheet.freezePane(1, 1);
        boolean[] dates = new boolean[columns.size()];
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            dates[i] = DATE_COLUMN.matcher(name).matches();
            sheet.width(i, Math.max(14, name.length() + 2));
            sheet.value(0, i, name);
            sheet.style(0, i).bold().set();
        }
        for (int row = 1; row <= rows.size(); row++) {
            @Nullable Object[] values = FieldValues.of(rows.get(row - 1));
            for (int i = 0; i < columns.size(); i++) {
                writeCell(columns.get(i).among(values), dates[i], sheet, row, i);
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static void writeCell(@Nullable Object value, boolean isDate, Worksheet sheet, int row, int column) {
        if (value instanceof Number number) {
            sheet.value(row, column, number);
        } else if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
        } else if (value instanceof EnumValueDescriptor word) {
            sheet.value(row, column, EnumWords.word(word));
        } else if (isDate && value instanceof String date && DATE.matcher(date).matches()) {
            sheet.value(row, column, LocalDate.parse(date));
            sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (value instanceof String text && !text.isEmpty()) {
            sheet.value(row, column, text(text));
        }
    }

    private static String text(String text) {
        String fitting = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 3) + "..." : text;
        return ESCAPED.matcher(fitting)
                .replaceAll(
                        found -> String.format("_x%04X_", (int) found.group().charAt(0)));
    }
}
