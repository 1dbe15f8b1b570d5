package io.xvagrid.engine.resolve.check;

import com.google.protobuf.Message;
import java.util.List;
import java.util.Map;

/** Refuses the fields that the messages have and the engine cannot value. */
public final class Unvalued {
    /** By message, the number of its first such field. */
    private static final Map<String, Integer> FIRST = Map.of(
            "Trade",
            8,
            "Swap",
            18,
            "Leg",
            26,
            "CapFloor",
            23,
            "FxForward",
            4,
            "Curve",
            9,
            "Quote",
            5,
            "SwapConvention",
            7,
            "FxRate",
            3,
            "FxModel",
            3);

    private Unvalued() {}

    public static void refuse(FieldPath place, Object value) {
        if (value instanceof Message message) {
            int first = FIRST.getOrDefault(message.getDescriptorForType().getName(), Integer.MAX_VALUE);
            message.getAllFields().forEach((field, child) -> {
                if (field.getNumber() >= first) {
                    place.at(field.getJsonName()).error("cannot be valued by this version");
                } else if (child instanceof List<?> list) {
                    for (int i = 0; i < list.size(); i++) {
                        refuse(place.at(field.getJsonName(), i), list.get(i));
                    }
                } else {
                    refuse(place.at(field.getJsonName()), child);
                }
            });
        }
    }
}
