package io.xvagrid.web.api;

import static io.xvagrid.web.api.Schemas.closedObject;
import static io.xvagrid.web.api.Schemas.map;

import com.google.gson.GsonBuilder;
import com.google.protobuf.Descriptors.MethodDescriptor;
import io.xvagrid.formats.text.Resources;
import io.xvagrid.web.input.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The OpenAPI document, from the routes, the protobuf descriptors and the .proto files' comments. */
public final class OpenApi {
    public static final String PATH = "/v1/openapi.json";
    private static final String JSON = "application/json";

    private final Schemas schemas = new Schemas();

    private OpenApi() {}

    public static String text() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(new OpenApi().document()) + "\n";
    }

    private Map<String, Object> document() {
        Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
        for (Route route : Route.ALL) {
            paths.computeIfAbsent(route.template(), path -> map())
                    .put(route.method().toLowerCase(Locale.ROOT), operation(route));
        }
        return map(
                "openapi", "3.1.0",
                "info", map("title", "xva-grid", "version", "v1", "description", "xva.v1.JobService over HTTP."),
                "security", List.of(map("token", List.of()), map()),
                "paths", paths,
                "components",
                        map(
                                "securitySchemes",
                                map("token", map("type", "http", "scheme", "bearer")),
                                "schemas",
                                schemas.all()));
    }

    private Map<String, Object> operation(Route route) {
        Map<String, Object> success = map("description", "Done.", "content", replyContent(route));
        if (route.operation().carriesJob()) {
            Map<String, Object> count = map(
                    "description",
                    "How many warnings reading the job gave, if any. ValidateJob lists them.",
                    "schema",
                    map("type", "integer"));
            success.put("headers", map(HttpJobs.WARNINGS_HEADER, count));
        }
        Map<String, Object> failure = map("description", "Refused.", "content", content(JSON, error()));
        Map<String, Object> operation = naming(route);
        operation.put("parameters", parameters(route));
        if (route.hasBody()) {
            operation.put(
                    "requestBody", map("required", route.operation().carriesJob(), "content", requestContent(route)));
        }
        operation.put("responses", map("200", success, "default", failure));
        return operation;
    }

    private static Map<String, Object> naming(Route route) {
        return switch (route.reply()) {
            case FILE_NAMES -> map("operationId", "ListJobFiles", "description", "The names of a result's files.");
            case FILE -> map("operationId", "GetJobFile", "description", "report.html, result.json or a table as CSV.");
            default -> map("operationId", route.rpc().getName(), "description", comment(route.rpc()));
        };
    }

    private List<Object> parameters(Route route) {
        List<Object> parameters = new ArrayList<>();
        route.variableNames()
                .forEach(name -> parameters.add(map("name", name, "in", "path", "required", true, "schema", string())));
        if (!route.hasBody()) {
            route.fieldsOutsidePath()
                    .forEach(field -> parameters.add(
                            map("name", field.getJsonName(), "in", "query", "schema", schemas.of(field))));
        }
        if (route.operation().carriesJob()) {
            for (Parameters.Reading reading : Parameters.READING) {
                Map<String, Object> schema =
                        reading.choices().isEmpty() ? string() : map("type", "string", "enum", reading.choices());
                parameters.add(map(
                        "name", reading.name(), "in", "query", "description", reading.description(), "schema", schema));
            }
        }
        return parameters;
    }

    private Map<String, Object> requestContent(Route route) {
        Map<String, Object> content = content(JSON, closedObject(schemas.properties(route.fieldsOutsidePath())));
        if (route.takesUpload()) {
            Map<String, Object> parts = schemas.properties(route.fieldsOutsidePath());
            parts.put("job", map("type", "string", "format", "binary", "description", "The job file."));
            parts.put(
                    "files",
                    map(
                            "type",
                            "array",
                            "items",
                            map("type", "string", "format", "binary"),
                            "description",
                            "The files that it names."));
            content.putAll(content("multipart/form-data", closedObject(parts)));
        }
        return content;
    }

    private Map<String, Object> replyContent(Route route) {
        return switch (route.reply()) {
            case MESSAGE, RESULT -> content(JSON, schemas.of(route.rpc().getOutputType()));
            case EVENTS ->
                content(
                        "text/event-stream",
                        map(
                                "type",
                                "string",
                                "description",
                                "Events 'status', whose data is a JobStatus, and at most one 'error', with an Error."));
            case RESULT_BYTES -> content("application/x-protobuf", map("type", "string", "format", "binary"));
            case FILE_NAMES -> content(JSON, closedObject(map("files", map("type", "array", "items", string()))));
            case FILE -> {
                Map<String, Object> content =
                        content(JSON, schemas.of(route.rpc().getOutputType()));
                content.putAll(content("text/csv", string()));
                content.putAll(content("text/html", string()));
                yield content;
            }
        };
    }

    private Map<String, Object> error() {
        Map<String, Object> detail = map(
                "type",
                "object",
                "description",
                "A google.rpc.BadRequest, QuotaFailure or RetryInfo.",
                "properties",
                map("@type", string()),
                "required",
                List.of("@type"));
        Map<String, Object> fields = map(
                "code", map("type", "integer", "description", "The HTTP status."),
                "message", string(),
                "status", map("type", "string", "description", "The gRPC status, such as NOT_FOUND."),
                "details", map("type", "array", "items", detail));
        return schemas.define("Error", closedObject(map("error", closedObject(fields))));
    }

    private static Map<String, Object> content(String type, Map<String, Object> schema) {
        return map(type, map("schema", schema));
    }

    private static Map<String, Object> string() {
        return map("type", "string");
    }

    /** The lines above an RPC. Generated descriptors hold none. */
    private static String comment(MethodDescriptor rpc) {
        String source = Resources.text("/" + rpc.getFile().getName());
        int end = source.indexOf("  rpc " + rpc.getName() + "(");
        int start = Math.max(source.lastIndexOf("\n\n", end), source.lastIndexOf("{\n", end)) + 1;
        return source.substring(start, end).replaceAll("\\s*\n\\s*(// )?", " ").strip();
    }
}
