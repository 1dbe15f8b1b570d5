package io.xvagrid.formats.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.text.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes protobuf JSON, a row to a line and with zeros included. Protobuf's own printer is slow on large results, and
 * its digits depend on the JDK.
 */
public final class MessageJson {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private MessageJson() {}

    public static void write(Message message, Writer out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.setPrettyPrinter(new RowPerLine());
            writeMessage(message, json);
            json.writeRaw('\n');
        }
    }

    private static void writeMessage(Message message, JsonGenerator json) throws IOException {
        json.writeStartObject();
        @Nullable Object[] fields = FieldValues.of(message);
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            Object value = fields[field.getIndex()];
            if (value instanceof List<?> items) {
                if (!items.isEmpty()) {
                    json.writeArrayFieldStart(field.getJsonName());
                    for (Object item : items) {
                        writeValue(item, json);
                    }
                    json.writeEndArray();
                }
            } else if (value != null) {
                json.writeFieldName(field.getJsonName());
                writeValue(value, json);
            }
        }
        json.writeEndObject();
    }

    private static void writeValue(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(Doubles.format(number));
        } else if (value instanceof Message message) {
            writeMessage(message, json);
        } else if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            // Protobuf JSON puts 64-bit integers and infinities in quotes, as it does text.
            json.writeString(value instanceof EnumValueDescriptor word ? word.getName() : value.toString());
        }
    }

    private static final class RowPerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inArray() ? "\n{" : "{");
        }
    }
}
