package io.xvagrid.engine.results;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.engine.statistics.Mean;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table's field for a simulated figure, with the field for its standard error where the table has one. */
public record Column(FieldDescriptor value, @Nullable FieldDescriptor stdErr) {
    /** Takes a field's name in {@code result.proto}. */
    public static Column of(Descriptor table, String name) {
        return new Column(
                Objects.requireNonNull(table.findFieldByName(name), name), table.findFieldByName(name + "_std_err"));
    }

    public void set(Message.Builder row, Mean mean) {
        row.setField(value, mean.value());
        if (stdErr != null) {
            row.setField(stdErr, mean.stdErr());
        }
    }

    void write(CodedOutputStream row, Mean mean) throws IOException {
        row.writeDouble(value.getNumber(), mean.value());
        if (stdErr != null) {
            row.writeDouble(stdErr.getNumber(), mean.stdErr());
        }
    }
}
