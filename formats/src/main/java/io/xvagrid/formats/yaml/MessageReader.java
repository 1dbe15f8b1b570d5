package io.xvagrid.formats.yaml;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.SourceMap;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Numbers;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills a job from YAML or JSON by its protobuf descriptors, so a new field needs no code here. */
public final class MessageReader {
    private static final List<String> BOOK_FIELDS =
            List.of("trades", "nettingSets", "counterparties", "skippedTrades", "highRates", "market");

    /** The paths of the numbers that are rates or spreads. */
    private static final Pattern RATE_PATH = Pattern.compile(".*\\.(fixedRates?|spreads?|cap|floor|strike|zeroRates"
            + "|curves\\[\\d+]\\.quotes|fixings|shortRates|forwardRates|hazardRates|cdsSpreads|\\w+Spread)"
            + "(\\[\\d+]\\.value)?");

    private final TextFile file;
    private final JobDraft draft;

    private final JobValues values;

    private MessageReader(TextFile file, Node.Mapping root, JobDraft draft) {
        this.file = file;
        this.draft = draft;
        values = new JobValues(root, draft);
    }

    public static void readJob(TextFile file, JobDraft draft) {
        readPart(file, draft.job(), "", draft);
    }

    /** Fills any message that is spelled as in a job file. Its errors and high rates go to the draft. */
    public static void readPart(TextFile file, Message.Builder message, String path, JobDraft draft) {
        draft.sources().put(path, file.line(0));
        Node.Mapping root = root(file);
        new MessageReader(file, root, draft).fill(message, root, path);
    }

    /** Adds a file that holds only trades, netting sets and counterparties, as {@code xva import} writes. */
    public static void readBook(TextFile file, JobDraft draft) {
        Node.Mapping root = root(file);
        root.entries().removeIf(entry -> {
            String name = entry.key().text();
            // An import brings the overnight fixings that its trades came with, and no other market data.
            boolean foreign = !BOOK_FIELDS.contains(name)
                    || (name.equals("market")
                            && entry.value() instanceof Node.Mapping market
                            && !texts(market).keySet().equals(Set.of("fixings")));
            if (foreign) {
                draft.error(
                        file.line(entry.key().line()),
                        "",
                        Words.quote(name) + " does not belong in a trade file"
                                + (name.equals("market")
                                        ? ", unless it holds only fixings"
                                        : "; " + Words.suggest(name, BOOK_FIELDS)));
            }
            return foreign;
        });
        Set<Map<String, String>> defined = draft.job().getNettingSetsList().stream()
                .map(set -> Map.of("id", set.getId(), "counterparty", set.getCounterparty()))
                .collect(Collectors.toSet());
        for (Node.Entry entry : root.entries()) {
            if (entry.key().text().equals("nettingSets") && entry.value() instanceof Node.Sequence sets) {
                // An import names each trade's set and counterparty, which says nothing against the job's own terms.
                sets.items().removeIf(set -> set instanceof Node.Mapping fields && defined.contains(texts(fields)));
            }
        }
        var reader = new MessageReader(file, root, draft);
        // The fixings join the job's market, where any other field would replace the job's.
        root.entries().removeIf(entry -> {
            if (entry.key().text().equals("market") && entry.value() instanceof Node.Mapping market) {
                reader.fill(draft.job().getMarketBuilder(), market, "market");
                return true;
            }
            return false;
        });
        reader.fill(draft.job(), root, "");
    }

    private static Map<String, String> texts(Node.Mapping mapping) {
        var texts = new HashMap<String, String>();
        mapping.entries()
                .forEach(entry -> texts.merge(
                        entry.key().text(),
                        entry.value() instanceof Node.Scalar value ? value.text() : "",
                        (first, second) -> ""));
        return texts;
    }

    private static Node.Mapping root(TextFile file) {
        Node root = YamlParser.parse(file);
        if (!(root instanceof Node.Mapping mapping)) {
            throw new InvalidInputException(
                    file.line(root.line()),
                    "expected YAML or JSON fields such as 'trades:', but found " + describe(root));
        }
        // JSON has no comments, so editors look for the schema here.
        mapping.entries().removeIf(entry -> entry.key().text().equals("$schema"));
        return mapping;
    }

    private void fill(Message.Builder message, Node.Mapping mapping, String path) {
        Map<Object, Node.Scalar> given = new HashMap<>();
        for (Node.Entry entry : mapping.entries()) {
            Node.Scalar key = entry.key();
            FieldDescriptor field = find(message.getDescriptorForType(), key.text());
            if (field == null) {
                unknownField(message.getDescriptorForType(), key, path);
                continue;
            }
            if (entry.value() instanceof Node.Scalar scalar
                    && (scalar.isNull() || (scalar.isEmpty() && field.isRepeated()))) {
                continue;
            }
            String fieldPath = child(path, field.getJsonName());
            OneofDescriptor choice = field.getRealContainingOneof();
            Node.Scalar earlier = given.putIfAbsent(choice == null ? field : choice, key);
            if (earlier != null) {
                draft.error(
                        file.line(key.line()),
                        fieldPath,
                        "'" + earlier.text() + "' is already given on line " + earlier.line() + "; keep only one");
                continue;
            }
            draft.sources().put(fieldPath, file.line(key.line()));
            if (field.isRepeated()) {
                addAll(message, field, entry.value(), fieldPath);
            } else {
                Object value = value(message, field, entry.value(), fieldPath);
                if (value != null) {
                    message.setField(field, value);
                }
            }
        }
    }

    private void addAll(Message.Builder message, FieldDescriptor field, Node node, String path) {
        if (!(node instanceof Node.Sequence sequence)) {
            fail(node, path, "expected a list, but found " + describe(node) + listExample(field));
            return;
        }
        for (Node item : sequence.items()) {
            String itemPath = path + "[" + message.getRepeatedFieldCount(field) + "]";
            draft.sources().put(itemPath, file.line(item.line()));
            Object value = value(message, field, item, itemPath);
            // A stand-in keeps the later items at their own numbers.
            if (value != null || !field.getJsonName().endsWith("Files")) {
                message.addRepeatedField(field, value == null ? standIn(message, field) : value);
            }
        }
    }

    private @Nullable Object value(Message.Builder parent, FieldDescriptor field, Node node, String path) {
        draft.count(node instanceof Node.Scalar text ? text.text().length() : 0);
        if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
            if (node instanceof Node.Mapping mapping) {
                Message.Builder child = parent.newBuilderForField(field);
                fill(child, mapping, path);
                return child.build();
            }
            String fields = String.join(", ", names(field.getMessageType()));
            fail(node, path, "expected fields (" + fields + "), but found " + describe(node));
        } else if (node instanceof Node.Scalar scalar && !scalar.isEmpty() && !scalar.isNull()) {
            try {
                Place place = file.line(scalar.line());
                Object value = values.read(field, path, scalar.text(), place);
                if (value instanceof Double) {
                    draft.sources()
                            .put(
                                    path,
                                    place,
                                    UnaryOperator.identity(),
                                    List.of(new SourceMap.Typed("", scalar.text(), "", false)));
                }
                if (value instanceof Double number
                        && Numbers.hasUnit(scalar.text())
                        && RATE_PATH.matcher(path).matches()) {
                    draft.noteRate(
                            scalar.text(), number, path.contains(".cdsSpreads[") || path.contains(".hazardRates["));
                }
                return value;
            } catch (BadValueException e) {
                fail(node, path, e.reason());
            }
        } else {
            fail(node, path, "expected a value, but found " + describe(node));
        }
        return null;
    }

    private void unknownField(Descriptor type, Node.Scalar key, String path) {
        String name = key.text();
        String hint = name.matches("\\d[\\d.]*%?")
                ? "within braces a comma ends a value, so write numbers without commas"
                : Words.suggest(name, names(type));
        draft.error(file.line(key.line()), path, "unknown field " + Words.quote(name) + "; " + hint);
        Words.nearest(name, names(type)).ifPresent(meant -> draft.markUnread(child(path, meant)));
    }

    private void fail(Node node, String path, String message) {
        draft.error(file.line(node.line()), path, message);
        draft.markUnread(path);
    }

    private static @Nullable FieldDescriptor find(Descriptor type, String name) {
        for (FieldDescriptor field : type.getFields()) {
            if (field.getJsonName().equals(name) || field.getName().equals(name)) {
                return field;
            }
        }
        return null;
    }

    private static Object standIn(Message.Builder parent, FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case MESSAGE -> parent.newBuilderForField(field).build();
            case STRING -> "";
            case ENUM -> field.getEnumType().getValues().get(0);
            default -> JobValues.number(field, "0");
        };
    }

    private static String listExample(FieldDescriptor field) {
        return switch (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                ? field.getMessageType().getName()
                : "") {
            case "Step" -> "; a constant is written [{value: 0.01}]";
            case "Point" -> "; write it as [{at: 1Y, value: 0.01}]";
            default -> "; put it in square brackets";
        };
    }

    private static List<String> names(Descriptor type) {
        return type.getFields().stream().map(FieldDescriptor::getJsonName).toList();
    }

    private static String child(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    private static String describe(Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.isEmpty() ? "nothing" : Words.quote(scalar.text());
        }
        return node instanceof Node.Sequence ? "a list" : "a mapping";
    }
}
