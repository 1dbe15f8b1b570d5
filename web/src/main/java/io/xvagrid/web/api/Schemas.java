package io.xvagrid.web.api;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.formats.yaml.JobSchema;
import io.xvagrid.web.input.JsonBody;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects the JSON Schemas of messages. Those of a job file, which are spelled more freely, start with "Input". */
final class Schemas {
    private static final String PLACE = "#/components/schemas/";

    private final Map<String, Object> named = new TreeMap<>();

    Schemas() {
        JsonObject job = JsonParser.parseString(JobSchema.text().replace("\"#/definitions/", "\"" + PLACE + "Input"))
                .getAsJsonObject();
        job.remove("$schema");
        job.remove("definitions")
                .getAsJsonObject()
                .asMap()
                .forEach((name, schema) -> named.put("Input" + name, schema));
        named.put("InputJob", job);
    }

    /** A map that keeps the order of its keys, which alternate with their values. */
    static Map<String, Object> map(Object... entries) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }

    static Map<String, Object> closedObject(Map<String, Object> properties) {
        return map("type", "object", "additionalProperties", false, "properties", properties);
    }

    Map<String, Object> all() {
        return named;
    }

    Map<String, Object> define(String name, Map<String, Object> schema) {
        named.put(name, schema);
        return map("$ref", PLACE + name);
    }

    Map<String, Object> of(Descriptor type) {
        if (type.getFullName().equals("google.protobuf.Timestamp")) {
            return map("type", "string", "format", "date-time");
        }
        if (type.getFullName().equals("google.protobuf.Duration")) {
            return map("type", "string", "pattern", "^-?[0-9]+(\\.[0-9]+)?s$");
        }
        String name = (JsonBody.isBook(type) ? "Input" : "") + type.getName();
        // The name is taken first, in case the message holds itself.
        if (named.putIfAbsent(name, map()) == null) {
            named.put(name, closedObject(properties(type.getFields())));
        }
        return map("$ref", PLACE + name);
    }

    Map<String, Object> properties(List<FieldDescriptor> fields) {
        Map<String, Object> properties = map();
        fields.forEach(field -> properties.put(field.getJsonName(), of(field)));
        return properties;
    }

    Map<String, Object> of(FieldDescriptor field) {
        Map<String, Object> schema = field.isRepeated() ? map("type", "array", "items", value(field)) : value(field);
        if (field.getFile().getPackage().startsWith("xva.")) {
            schema.put(
                    "description", JobSchema.comments(field.getContainingType()).getOrDefault(field.getName(), ""));
        }
        return schema;
    }

    private Map<String, Object> value(FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case MESSAGE -> of(field.getMessageType());
            case ENUM ->
                map(
                        "type",
                        "string",
                        "enum",
                        field.getEnumType().getValues().stream()
                                .map(EnumValueDescriptor::getName)
                                .toList());
            case BOOLEAN -> map("type", "boolean");
            case INT -> map("type", "integer", "format", "int32");
            case LONG -> map("type", "string", "format", "int64");
            case DOUBLE, FLOAT -> map("type", "number", "format", "double");
            case STRING -> map("type", "string");
            case BYTE_STRING -> map("type", "string", "contentEncoding", "base64");
        };
    }
}
