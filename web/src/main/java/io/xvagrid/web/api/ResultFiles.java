package io.xvagrid.web.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.grpc.Status;
import io.xvagrid.formats.result.Report;
import io.xvagrid.formats.result.ResultJson;
import io.xvagrid.formats.result.Table;
import io.xvagrid.formats.result.TableCsv;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.JobResult;
import io.xvagrid.web.http.Spool;
import java.util.List;
import java.util.stream.Stream;

/** The files of a result, by the names and the writers that {@code xva run} uses. */
final class ResultFiles {
    static final String JSON = "result.json";
    private static final String REPORT = "report.html";

    private ResultFiles() {}

    /** As JSON, without the tables that have no rows. */
    static String list(JobResult result) {
        JsonArray files = new JsonArray();
        names(Table.all(result).stream()
                        .filter(table -> !table.rows().isEmpty())
                        .toList())
                .forEach(files::add);
        JsonObject list = new JsonObject();
        list.add("files", files);
        return list + "\n";
    }

    /** Refuses a name that no result has. */
    static String type(String name) {
        List<String> names = names(Table.all(JobResult.getDefaultInstance()));
        if (!names.contains(name)) {
            throw Status.NOT_FOUND
                    .withDescription("a result has no file " + Words.quote(name) + "; " + Words.suggest(name, names))
                    .asRuntimeException();
        }
        return switch (name) {
            case JSON -> "application/json";
            case REPORT -> "text/html; charset=utf-8";
            default -> "text/csv; charset=utf-8";
        };
    }

    static Spool.Text content(JobResult result, String name) {
        return switch (name) {
            case JSON -> out -> ResultJson.write(result, out);
            case REPORT -> out -> Report.write(result, Table.all(result), out);
            default ->
                out -> TableCsv.write(
                        Table.all(result).stream()
                                .filter(table -> table.fileName().equals(name))
                                .findAny()
                                .orElseThrow(),
                        out);
        };
    }

    private static List<String> names(List<Table> tables) {
        return Stream.concat(Stream.of(REPORT, JSON), tables.stream().map(Table::fileName))
                .toList();
    }
}
