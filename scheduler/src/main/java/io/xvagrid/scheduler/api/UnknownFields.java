package io.xvagrid.scheduler.api;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.v1.Violation;
import java.util.ArrayList;
import java.util.List;

/** Finds what a newer client has set and this scheduler would silently ignore. It reflects, which is slow on a book. */
final class UnknownFields {
    private UnknownFields() {}

    static List<Violation> in(Message message) {
        List<Violation> found = new ArrayList<>();
        collect(message, "", found);
        return found;
    }

    private static void collect(Message message, String path, List<Violation> found) {
        for (int number : message.getUnknownFields().asMap().keySet()) {
            found.add(Refusals.violation(
                    path,
                    "has field number " + number
                            + ", which this scheduler does not know: it is older than the client"));
        }
        message.getAllFields().forEach((field, value) -> {
            if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
                return;
            }
            String name = (path.isEmpty() ? "" : path + ".") + field.getJsonName();
            if (value instanceof List<?> elements) {
                for (int i = 0; i < elements.size(); i++) {
                    collect((Message) elements.get(i), name + "[" + i + "]", found);
                }
            } else {
                collect((Message) value, name, found);
            }
        });
    }
}
