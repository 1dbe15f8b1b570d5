package io.xvagrid.formats.text;

import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.text.CaseUtils;

/** The short words that files use for enum values: {@code MEASURE_TYPE_MONEY_MARKET} is {@code moneyMarket}. */
public final class EnumWords {
    private static final Map<EnumDescriptor, Map<String, EnumValueDescriptor>> BY_KEY = new ConcurrentHashMap<>();

    private EnumWords() {}

    public static String word(EnumValueDescriptor value) {
        return CaseUtils.toCamelCase(withoutPrefix(value), false, '_');
    }

    /** The words of every value but the unspecified one. */
    public static List<String> words(EnumDescriptor type) {
        return type.getValues().stream().skip(1).map(EnumWords::word).toList();
    }

    /** The value of a short word, in any letter case, of a synonym in the vocabulary, or of a full protobuf name. */
    public static EnumValueDescriptor parse(EnumDescriptor type, String text) {
        Map<String, EnumValueDescriptor> byKey = BY_KEY.computeIfAbsent(type, EnumWords::index);
        EnumValueDescriptor value = byKey.get(Words.key(text));
        if (value == null) {
            value = byKey.get(Words.key(
                    Vocabulary.of("words." + type.getName()).word(text).orElse("")));
        }
        if (value == null) {
            throw new BadValueException(text, "is unknown; " + Words.suggest(text, words(type)));
        }
        return value;
    }

    private static Map<String, EnumValueDescriptor> index(EnumDescriptor type) {
        var byKey = new HashMap<String, EnumValueDescriptor>();
        for (EnumValueDescriptor value : type.getValues()) {
            byKey.put(Words.key(value.getName()), value);
            if (value.getNumber() != 0) {
                byKey.put(Words.key(withoutPrefix(value)), value);
            }
        }
        return byKey;
    }

    private static String withoutPrefix(EnumValueDescriptor value) {
        String zero = value.getType().getValues().get(0).getName();
        return value.getName().substring(zero.length() - "UNSPECIFIED".length());
    }
}
