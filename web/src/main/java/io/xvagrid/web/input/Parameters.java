package io.xvagrid.web.input;

import com.google.common.base.Ascii;
import com.google.gson.JsonPrimitive;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.text.Words;
import io.xvagrid.web.http.Errors;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request's plain fields, from its query or its JSON. A name that is not known is an error. */
public final class Parameters {
    /** A parameter that says how to read a job's files. No choices means any text. */
    public record Reading(String name, List<String> choices, String description) {}

    private static final List<String> TRUTH = List.of("true", "false");

    public static final List<Reading> READING = List.of(
            new Reading("encoding", List.of(), "The code page of files that are not Unicode."),
            new Reading("decimalMark", List.of("point", "comma"), "The decimal mark in CSVs."),
            new Reading("dateOrder", List.of("dmy", "mdy"), "How to read 03/04/2027."),
            new Reading("skipUnsupported", TRUTH, "Leave out the ORE and FpML trades that cannot be valued."),
            new Reading("party", List.of(), "Which party of an FpML document we are."),
            new Reading("strict", TRUTH, "Make every warning an error."));

    private Parameters() {}

    public static void bind(Map<String, String> query, List<FieldDescriptor> fields, Message.Builder request) {
        query.forEach((name, text) -> set(request, find(name, fields), new JsonPrimitive(text).toString()));
    }

    public static ReadOptions readOptions(Map<String, String> query) {
        query.forEach((name, text) -> {
            List<String> choices = READING.stream()
                    .filter(known -> known.name().equals(name))
                    .findAny()
                    .orElseThrow(() ->
                            unknown(name, READING.stream().map(Reading::name).toList()))
                    .choices();
            if (!choices.isEmpty() && !choices.contains(text)) {
                throw Errors.invalid(name, "is " + Words.quote(text) + "; expected " + String.join(" or ", choices));
            }
        });
        return new ReadOptions(
                given(query.get("encoding"), Parameters::charset),
                given(query.get("decimalMark"), word -> ReadOptions.DecimalMark.valueOf(word.toUpperCase(Locale.ROOT))),
                given(query.get("dateOrder"), word -> ReadOptions.DateOrder.valueOf(word.toUpperCase(Locale.ROOT))),
                Boolean.parseBoolean(query.get("skipUnsupported")),
                query.get("party"),
                Boolean.parseBoolean(query.get("strict")));
    }

    static FieldDescriptor find(String name, List<FieldDescriptor> fields) {
        return fields.stream()
                .filter(field ->
                        field.getJsonName().equals(name) || field.getName().equals(name))
                .findAny()
                .orElseThrow(() -> unknown(
                        name, fields.stream().map(FieldDescriptor::getJsonName).toList()));
    }

    /** From its value in protobuf's JSON. */
    static void set(Message.Builder request, FieldDescriptor field, String json) {
        Message.Builder parsed = request.getDefaultInstanceForType().newBuilderForType();
        try {
            JsonFormat.parser().merge("{\"" + field.getJsonName() + "\":" + json + "}", parsed);
        } catch (InvalidProtocolBufferException e) {
            throw Errors.invalid(field.getJsonName(), Ascii.truncate(String.valueOf(e.getMessage()), 200, "..."));
        }
        if (field.isRepeated() || parsed.hasField(field)) {
            request.setField(field, parsed.getField(field));
        }
    }

    private static RuntimeException unknown(String name, List<String> known) {
        String hint = known.isEmpty() ? "this call takes none" : Words.suggest(name, known);
        return Errors.invalid(Ascii.truncate(name, 100, "..."), "is not a field or parameter here; " + hint);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Errors.invalid("encoding", Words.quote(name) + " is not a known code page, such as windows-1250");
        }
    }

    private static <T> @Nullable T given(@Nullable String text, Function<String, T> parser) {
        return text == null ? null : parser.apply(text);
    }
}
