package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.v1.JobResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes a result as protobuf JSON, a row to a line and with zeros included. Protobuf's own printer is slow on large
 * results, and its digits depend on the JDK.
 */
public final class ResultJson {
    private final TextBuffer out;

    /** Starts with all that is no table. */
    ResultJson(JobResult result, OutputStream stream) throws IOException {
        out = new TextBuffer(stream);
        JobResult.Builder heading = result.toBuilder();
        Table.fields().forEach(heading::clearField);
        out.add('{');
        writeFields(keys(JobResult.getDescriptor()), new RowCells(heading.build()));
    }

    public static void write(JobResult result, OutputStream out) throws IOException {
        ResultJson json = new ResultJson(result, out);
        for (Table table : Table.all(result)) {
            RowWriter.writeAll(table, json.begin(table));
        }
        json.end();
    }

    public static String of(JobResult result) {
        var bytes = new ByteArrayOutputStream();
        try {
            write(result, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(UTF_8);
    }

    /** A table without rows is left out. */
    RowWriter begin(Table table) {
        byte[][] keys = keys(table.columns().get(0).field().getContainingType());
        return new RowWriter() {
            private boolean begun;

            @Override
            public void write(RowCells row) throws IOException {
                out.add(begun ? ",\n{" : ",\"" + table.name() + "\":[\n{");
                begun = true;
                writeFields(keys, row);
                out.add('}');
            }

            @Override
            public void end() throws IOException {
                if (begun) {
                    out.add(']');
                }
            }
        };
    }

    void end() throws IOException {
        out.add("}\n");
        out.flush();
    }

    private static byte[][] keys(Descriptor type) {
        return type.getFields().stream()
                .map(FieldDescriptor::getJsonName)
                .map(name -> (JsonText.quoted(name) + ":").getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    private void writeFields(byte[][] keys, RowCells row) throws IOException {
        boolean first = true;
        for (int index = 0; index < keys.length; index++) {
            Object value = row.field(index);
            // Most values are numbers, and testing for their class is cheaper than for an interface.
            if (value == null || (!(value instanceof Double) && value instanceof List<?> none && none.isEmpty())) {
                continue;
            }
            if (!first) {
                out.add(',');
            }
            first = false;
            out.add(keys[index]);
            writeValue(row, index, 0, value);
        }
    }

    private void writeValue(RowCells row, int index, int element, Object value) throws IOException {
        if (value instanceof Double number && Double.isFinite(number)) {
            out.add(row.digits(index, element, number));
        } else if (value instanceof String text) {
            out.add(JsonText.quoted(text));
        } else if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                out.add(i == 0 ? '[' : ',');
                writeValue(row, index, i, items.get(i));
            }
            out.add(']');
        } else if (value instanceof Message message) {
            out.add('{');
            writeFields(keys(message.getDescriptorForType()), new RowCells(message));
            out.add('}');
        } else if (value instanceof Integer || value instanceof Boolean) {
            out.add(value.toString());
        } else {
            // Protobuf JSON puts 64-bit integers and infinities in quotes, as it does text.
            out.add(JsonText.quoted(value instanceof EnumValueDescriptor word ? word.getName() : value.toString()));
        }
    }
}
