package io.xvagrid.formats.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Resources;
import io.xvagrid.v1.Job;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The JSON Schema of a job file, for editors. It comes from the protobuf descriptors and the .proto files' comments. */
public final class JobSchema {
    private static final String NUMBER_AS_TEXT =
            "^[-+(]?([0-9.][0-9.,_' ]*([eE][-+]?[0-9]+)? ?(%|[bB][pP][sS]?|[kKmMbB]|[mM][mMnN]|[bB][nN])?|\\.?[iI]nf(inity|inite)?)[-)]?$";

    private JobSchema() {}

    public static String text() {
        var types = new TreeMap<String, Descriptor>();
        collect(Job.getDescriptor(), types);
        types.remove("Job");
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("$schema", "http://json-schema.org/draft-07/schema#");
            json.writeStringField("title", "xva-grid job");
            writeFields(Job.getDescriptor(), json);
            json.writeObjectFieldStart("definitions");
            for (Descriptor type : types.values()) {
                json.writeObjectFieldStart(type.getName());
                writeFields(type, json);
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void collect(Descriptor type, Map<String, Descriptor> types) {
        if (types.put(type.getName(), type) == null) {
            type.getFields().stream()
                    .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                    .forEach(field -> collect(field.getMessageType(), types));
        }
    }

    private static void writeFields(Descriptor type, JsonGenerator json) throws IOException {
        Map<String, String> comments = comments(type);
        json.writeStringField("type", "object");
        json.writeBooleanField("additionalProperties", false);
        json.writeObjectFieldStart("properties");
        if (type.equals(Job.getDescriptor())) {
            json.writeObjectFieldStart("$schema");
            json.writeStringField("type", "string");
            json.writeEndObject();
        }
        for (FieldDescriptor field : type.getFields()) {
            json.writeObjectFieldStart(field.getJsonName());
            json.writeStringField("description", comments.getOrDefault(field.getName(), ""));
            if (field.isRepeated()) {
                json.writeStringField("type", "array");
                json.writeObjectFieldStart("items");
                writeValue(field, json);
                json.writeEndObject();
            } else {
                writeValue(field, json);
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void writeValue(FieldDescriptor field, JsonGenerator json) throws IOException {
        switch (field.getJavaType()) {
            case MESSAGE -> {
                // A bare $ref would hide the description beside it.
                json.writeArrayFieldStart("allOf");
                json.writeStartObject();
                json.writeStringField(
                        "$ref", "#/definitions/" + field.getMessageType().getName());
                json.writeEndObject();
                json.writeEndArray();
            }
            case ENUM -> writeList("enum", EnumWords.words(field.getEnumType()), json);
            case BOOLEAN -> json.writeStringField("type", "boolean");
            // An editor takes an id such as 123 for a number.
            case STRING -> writeList("type", List.of("string", "number"), json);
            default -> {
                writeList(
                        "type",
                        List.of(
                                field.getJavaType() == FieldDescriptor.JavaType.DOUBLE ? "number" : "integer",
                                "string"),
                        json);
                json.writeStringField("pattern", NUMBER_AS_TEXT);
            }
        }
    }

    private static void writeList(String name, List<String> items, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(items.toArray(String[]::new), 0, items.size());
    }

    /** The comment above each field, by the field's name. Generated descriptors hold none. */
    public static Map<String, String> comments(Descriptor type) {
        String source = Resources.text("/" + type.getFile().getName());
        int start = source.indexOf("\nmessage " + type.getName() + " {");
        var comments = new HashMap<String, String>();
        var comment = new StringBuilder();
        for (String line : source.substring(start, source.indexOf("\n}", start))
                .lines()
                .map(String::strip)
                .toList()) {
            if (line.startsWith("//")) {
                comment.append(line.substring(2));
            } else {
                comments.put(
                        line.replaceFirst(".* (\\w+) = \\d+.*", "$1"),
                        comment.toString().strip());
                comment.setLength(0);
            }
        }
        return comments;
    }
}
