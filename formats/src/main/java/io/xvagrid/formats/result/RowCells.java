package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.Message;
import io.xvagrid.formats.text.Doubles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row's values with the digits of its numbers, which are worked out once for all the files that show them. */
final class RowCells {
    private final @Nullable Object[] values;

    /** By the field's index, then by element. */
    private final byte[][] @Nullable [] digits;

    RowCells(Message row) {
        values = FieldValues.of(row);
        digits = new byte[values.length][][];
    }

    /** See {@link FieldValues#of}. */
    @Nullable
    Object field(int index) {
        return values[index];
    }

    @Nullable
    Object cell(Table.Column column) {
        return column.among(values);
    }

    /** Of a field that holds a number, or of an element of one that holds a list of them. */
    byte[] digits(int index, int element, double number) {
        byte[][] ofField = digits[index];
        if (ofField == null) {
            ofField = new byte[values[index] instanceof List<?> list ? list.size() : 1][];
            digits[index] = ofField;
        }
        if (ofField[element] == null) {
            ofField[element] = Doubles.format(number).getBytes(ISO_8859_1);
        }
        return ofField[element];
    }
}
