package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.text.Doubles;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Resources;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RunSummary;
import java.io.IOException;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes report.html, which needs no other file and no network. The result goes in as JSON data, and the page's script
 * shows it as text only, so nothing of the user's is ever markup.
 */
public final class Report {
    private static final String OWN = "/io/xvagrid/formats/report/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final List<String> SCRIPTS =
            List.of("format", "tables", "charts", "page", "risk", "inputs", "analytics", "explain", "report");

    /** A row for each trade and date, or for each path, is more than a page can hold. They are only named. */
    private static final Set<String> LEFT_OUT = Set.of("allocatedExposure", "regressionFit", "paths");

    /** So is a table of this many rows, unless it is drawn or has a row for each trade. */
    private static final int MOST_ROWS = 200_000;

    /** The tables that are only drawn, and their columns that no chart uses. */
    private static final Pattern PROFILE = Pattern.compile("exposure|counterpartyExposure|measureExposure");

    private static final Pattern NOT_DRAWN = Pattern.compile(
            "time|(effective|discounted).*|expectedEad|(eeGivenDefault|expectedIm)StdErr|(?!ee|ene|pfe).*StdErr");

    private Report() {}

    public static void write(JobResult result, List<Table> tables, Writer out) throws IOException {
        String script = "/* uPlot\n" + Resources.text(UPLOT + "LICENSE") + "*/\n"
                + Resources.text(UPLOT + "dist/uPlot.iife.min.js")
                + SCRIPTS.stream()
                        .map(name -> Resources.text(OWN + name + ".js"))
                        .collect(Collectors.joining());
        String[] around = Resources.text(OWN + "report.html")
                .replace("@HASH@", sha256(script))
                .replace("@STYLE@", Resources.text(UPLOT + "dist/uPlot.min.css") + Resources.text(OWN + "report.css"))
                .replace("@SCRIPT@", script)
                .split("@DATA@", -1);
        out.write(around[0]);
        writeData(result, tables, out);
        out.write(around[1]);
    }

    private static void writeData(JobResult result, List<Table> tables, Writer out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setCharacterEscapes(new ScriptEscapes());
            json.writeStartObject();
            json.writeStringField("name", result.getName());
            json.writeStringField("valuationDate", result.getValuationDate());
            json.writeStringField("currency", result.getCurrency());
            json.writeObjectFieldStart("run");
            for (FieldDescriptor field : RunSummary.getDescriptor().getFields()) {
                json.writeStringField(
                        field.getJsonName(), result.getRun().getField(field).toString());
            }
            json.writeEndObject();
            json.writeObjectFieldStart("tables");
            for (Table table : tables) {
                writeTable(table, json);
            }
            json.writeEndObject();
            json.writeEndObject();
        }
    }

    private static void writeTable(Table table, JsonGenerator json) throws IOException {
        boolean drawn = PROFILE.matcher(table.name()).matches();
        List<Table.Column> columns = table.columns().stream()
                .filter(column -> !drawn || !NOT_DRAWN.matcher(column.name()).matches())
                .toList();
        json.writeObjectFieldStart(table.name());
        json.writeStringField("file", table.fileName());
        json.writeFieldName("columns");
        json.writeArray(columns.stream().map(Table.Column::name).toArray(String[]::new), 0, columns.size());
        boolean leftOut = LEFT_OUT.contains(table.name())
                || (table.rows().size() > MOST_ROWS && !drawn && !table.name().equals("trades"));
        json.writeNumberField("leftOut", leftOut ? table.rows().size() : 0);
        json.writeArrayFieldStart("rows");
        for (Message row : leftOut ? List.<Message>of() : table.rows()) {
            @Nullable Object[] values = FieldValues.of(row);
            json.writeStartArray();
            for (Table.Column column : columns) {
                writeCell(column.among(values), drawn, json);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeCell(@Nullable Object value, boolean drawn, JsonGenerator json) throws IOException {
        if (value instanceof Double number) {
            // Seven digits are enough for a chart, and halve the size of a large report.
            boolean brief = drawn && Float.isFinite(number.floatValue());
            json.writeNumber(brief ? NumberOutput.toString(number.floatValue(), true) : Doubles.format(number));
        } else {
            json.writeObject(value instanceof EnumValueDescriptor word ? EnumWords.word(word) : value);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Without a bare "less than" sign, no text can end the script element that holds the data. */
    private static final class ScriptEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
