package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Resources;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.RunSummary;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    private final TextBuffer out;

    /** The page's text after its data. */
    private final String ending;

    private boolean hasTables;

    /** Starts with the page up to its tables. */
    Report(JobResult result, OutputStream stream) throws IOException {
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
        ending = around[1];
        out = new TextBuffer(stream);
        out.add(around[0]);
        out.add("{\"name\":" + quoted(result.getName()));
        out.add(",\"valuationDate\":" + quoted(result.getValuationDate()));
        out.add(",\"currency\":" + quoted(result.getCurrency()));
        out.add(RunSummary.getDescriptor().getFields().stream()
                .map(field -> quoted(field.getJsonName()) + ":"
                        + quoted(result.getRun().getField(field).toString()))
                .collect(Collectors.joining(",", ",\"run\":{", "},\"tables\":{")));
    }

    public static void write(JobResult result, List<Table> tables, OutputStream out) throws IOException {
        Report report = new Report(result, out);
        for (Table table : tables) {
            RowWriter.writeAll(table, report.begin(table));
        }
        report.end();
    }

    RowWriter begin(Table table) throws IOException {
        boolean drawn = PROFILE.matcher(table.name()).matches();
        Table.Column[] columns = table.columns().stream()
                .filter(column -> !drawn || !NOT_DRAWN.matcher(column.name()).matches())
                .toArray(Table.Column[]::new);
        boolean leftOut = LEFT_OUT.contains(table.name())
                || (table.rows().size() > MOST_ROWS && !drawn && !table.name().equals("trades"));
        out.add((hasTables ? "," : "") + quoted(table.name()) + ":{\"file\":" + quoted(table.fileName()));
        hasTables = true;
        out.add(Stream.of(columns)
                .map(column -> quoted(column.name()))
                .collect(Collectors.joining(",", ",\"columns\":[", "]")));
        out.add(",\"leftOut\":" + (leftOut ? table.rows().size() : 0) + ",\"rows\":[");
        return new RowWriter() {
            private boolean begun;

            @Override
            public void write(RowCells row) throws IOException {
                if (leftOut) {
                    return;
                }
                if (begun) {
                    out.add(',');
                }
                begun = true;
                for (int i = 0; i < columns.length; i++) {
                    out.add(i == 0 ? '[' : ',');
                    writeCell(row, columns[i], drawn);
                }
                out.add(']');
            }

            @Override
            public void end() throws IOException {
                out.add("]}");
            }
        };
    }

    void end() throws IOException {
        out.add("}}" + ending);
        out.flush();
    }

    private void writeCell(RowCells row, Table.Column column, boolean drawn) throws IOException {
        Object value = row.cell(column);
        if (value instanceof Double number) {
            // Seven digits are enough for a chart, and halve the size of a large report.
            if (drawn && Float.isFinite(number.floatValue())) {
                out.add(NumberOutput.toString(number.floatValue(), true));
            } else {
                out.add(row.digits(column.field().getIndex(), column.element(), number));
            }
        } else if (value instanceof String text) {
            out.add(quoted(text));
        } else {
            out.add(value instanceof EnumValueDescriptor word ? quoted(EnumWords.word(word)) : String.valueOf(value));
        }
    }

    /** Without a bare "less than" sign, no text can end the script element that holds the data. */
    private static String quoted(String text) {
        return JsonText.quoted(text).replace("<", "\\u003C");
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
