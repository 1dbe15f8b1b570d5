package io.xvagrid.formats.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.v1.JobResult;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FieldValuesTest {
    private static final List<Double> NUMBERS =
            List.of(0.0, -0.0, 1e-320, -1.5e300, Double.NaN, Double.POSITIVE_INFINITY);

    @Test
    void everyKindOfRowGivesWhatReflectionDoes() {
        Random random = new Random(1);
        for (FieldDescriptor table : JobResult.getDescriptor().getFields()) {
            for (int i = 0; i < 20 && table.getJavaType() == FieldDescriptor.JavaType.MESSAGE; i++) {
                Message row = filled(JobResult.newBuilder().newBuilderForField(table), random);
                Object[] expected = table.getMessageType().getFields().stream()
                        .map(field -> field.hasPresence() && !row.hasField(field) ? null : row.getField(field))
                        .toArray();
                assertThat(Arrays.asList(FieldValues.of(row)))
                        .as(table.getName())
                        .isEqualTo(Arrays.asList(expected));
            }
        }
    }

    private static Message filled(Message.Builder row, Random random) {
        for (FieldDescriptor field : row.getDescriptorForType().getFields()) {
            for (int left = random.nextInt(3); left > 0; left--) {
                Object value = switch (field.getJavaType()) {
                    case DOUBLE -> NUMBERS.get(random.nextInt(NUMBERS.size()));
                    case STRING -> "é,\n".repeat(random.nextInt(3));
                    case INT -> Integer.valueOf(random.nextInt(3) - 1);
                    case LONG -> Long.valueOf(random.nextLong());
                    case BOOLEAN -> Boolean.valueOf(random.nextBoolean());
                    case MESSAGE -> filled(row.newBuilderForField(field), random);
                    default -> field.getDefaultValue();
                };
                if (field.isRepeated()) {
                    row.addRepeatedField(field, value);
                } else {
                    row.setField(field, value);
                }
            }
        }
        return row.build();
    }
}
