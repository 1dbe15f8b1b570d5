package io.xvagrid.formats.result;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the fields of messages of one type. Protobuf's own way calls a getter by reflection for each, which took most
 * of the time of writing a large result. So a row's numbers and texts are read from its encoded bytes.
 */
final class FieldValues {
    private static final Map<Descriptor, FieldValues> BY_TYPE = new ConcurrentHashMap<>();

    /** By field number; null where there is none, or its value is not read from the bytes. */
    private final @Nullable FieldDescriptor[] decoded;

    private final List<FieldDescriptor> reflected = new ArrayList<>();
    private final @Nullable Object[] defaults;

    private FieldValues(Descriptor type) {
        List<FieldDescriptor> fields = type.getFields();
        // Encoding a message with parts would copy all that lies below it.
        boolean flat = fields.stream().noneMatch(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE);
        decoded = new FieldDescriptor
                [flat
                        ? 1
                                + fields.stream()
                                        .mapToInt(FieldDescriptor::getNumber)
                                        .max()
                                        .orElse(0)
                        : 0];
        defaults = new Object[fields.size()];
        for (FieldDescriptor field : fields) {
            boolean number = field.getType() == FieldDescriptor.Type.DOUBLE && field.isRepeated() == field.isPacked();
            if (flat && (number || (field.getType() == FieldDescriptor.Type.STRING && !field.isRepeated()))) {
                decoded[field.getNumber()] = field;
                defaults[field.getIndex()] = field.hasPresence() ? null : field.getDefaultValue();
            } else {
                reflected.add(field);
            }
        }
    }

    /** By the field's index: what {@link Message#getField} gives, or null for an optional field that is not set. */
    static @Nullable Object[] of(Message message) {
        return BY_TYPE.computeIfAbsent(message.getDescriptorForType(), FieldValues::new)
                .read(message);
    }

    private @Nullable Object[] read(Message message) {
        @Nullable Object[] values = defaults.clone();
        for (FieldDescriptor field : reflected) {
            values[field.getIndex()] = field.hasPresence() && !message.hasField(field) ? null : message.getField(field);
        }
        if (decoded.length > 0) {
            try {
                decode(CodedInputStream.newInstance(message.toByteArray()), values);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values;
    }

    private void decode(CodedInputStream in, @Nullable Object[] values) throws IOException {
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            int number = WireFormat.getTagFieldNumber(tag);
            FieldDescriptor field = number < decoded.length ? decoded[number] : null;
            if (field == null) {
                in.skipField(tag);
            } else if (WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_FIXED64) {
                values[field.getIndex()] = in.readDouble();
            } else if (field.isRepeated()) {
                List<Double> numbers = new ArrayList<>(2);
                for (int left = in.readRawVarint32(); left > 0; left -= Double.BYTES) {
                    numbers.add(in.readDouble());
                }
                values[field.getIndex()] = numbers;
            } else {
                values[field.getIndex()] = in.readString();
            }
        }
    }
}
