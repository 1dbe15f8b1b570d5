package io.xvagrid.formats.yaml;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.text.Doubles;
import io.xvagrid.formats.text.EnumWords;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a message as a job file spells it. Fields at their defaults are left out. */
public final class MessageYaml {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)[A-Za-z0-9][\\w./+-]*");
    private static final int LONGEST_LINE = 100;

    private MessageYaml() {}

    public static String of(Message message) {
        return block(message).stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    private static List<String> block(Message message) {
        var lines = new ArrayList<String>();
        message.getAllFields().forEach((field, value) -> {
            String inline = flow(value);
            if (inline.length() <= LONGEST_LINE || !(value instanceof List<?> || value instanceof Message)) {
                lines.add(field.getJsonName() + ": " + inline);
                return;
            }
            lines.add(field.getJsonName() + ":");
            if (value instanceof List<?> items) {
                items.forEach(item -> addItem(item, lines));
            } else {
                block((Message) value).forEach(line -> lines.add("  " + line));
            }
        });
        return lines;
    }

    private static void addItem(Object item, List<String> lines) {
        String inline = flow(item);
        List<String> own =
                inline.length() > LONGEST_LINE && item instanceof Message message ? block(message) : List.of(inline);
        for (int i = 0; i < own.size(); i++) {
            lines.add((i == 0 ? "  - " : "    ") + own.get(i));
        }
    }

    private static String flow(Object value) {
        if (value instanceof Message message) {
            return message.getAllFields().entrySet().stream()
                    .map(field -> field.getKey().getJsonName() + ": " + flow(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(MessageYaml::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Double number) {
            return Doubles.format(number).replaceFirst("\\.0$", "");
        }
        if (value instanceof String text) {
            return PLAIN.matcher(text).matches() ? text : quoted(text);
        }
        return value instanceof EnumValueDescriptor word ? EnumWords.word(word) : value.toString();
    }

    private static String quoted(String text) {
        var out = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || (c != ' ' && Character.isSpaceChar(c)) || (c >= 0xfeff && c <= 0xffff)) {
                out.append(String.format("\\u%04x", c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
            }
        });
        return out.append('"').toString();
    }
}
