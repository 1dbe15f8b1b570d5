package io.xvagrid.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Problem;
import io.xvagrid.formats.RepeatedProblems;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.SkippedTrade;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** Prints errors and warnings, for people and for scripts. */
public final class Problems {
    private Problems() {}

    public static void print(String severity, List<Problem> problems, PrintWriter err) {
        RepeatedProblems.folded(problems)
                .forEach(problem -> err.print(severity + ": " + Words.printable(problem.toString()) + "\n"));
        err.flush();
    }

    public static List<Problem> ofSkipped(List<SkippedTrade> trades) {
        return trades.stream()
                .map(trade -> new Problem(
                        new Place(trade.getSource(), 0),
                        "trade " + Words.quote(trade.getId()),
                        "skipped: " + trade.getReason()))
                .toList();
    }

    public static void printJson(List<Problem> errors, List<Problem> warnings, PrintWriter out) {
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeBooleanField("valid", errors.isEmpty());
            write("errors", errors, json);
            write("warnings", warnings, json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println(text);
    }

    private static void write(String name, List<Problem> problems, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (Problem problem : problems) {
            json.writeStartObject();
            json.writeStringField("file", problem.place().file());
            json.writeNumberField("line", problem.place().line());
            json.writeStringField("field", problem.field());
            json.writeStringField("message", problem.message());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
