package io.xvagrid.formats.yaml;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Parses YAML, and so JSON, under limits on depth and on what aliases may expand to. */
final class YamlParser {
    static final int MAX_DEPTH = 32;
    private static final int MAX_ALIASED_NODES = 1_000_000;

    private static final Pattern PLAIN_TAG =
            Pattern.compile("tag:yaml.org,2002:(str|int|float|bool|timestamp|seq|map)");

    private record Anchored(Node node, long size) {}

    private final TextFile file;
    private final Parser events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long nodes;
    private long aliasedNodes;
    private int line = 1;

    private YamlParser(TextFile file, String text) {
        this.file = file;
        var settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Node parse(TextFile file) {
        refuseControlCharacters(file);
        boolean braced = file.text().stripLeading().startsWith("{");
        // JSON may be indented with tabs, which YAML forbids, and holds no other bare tab.
        String text = (braced ? file.text().replace('\t', ' ') : file.text()).replace(":\u00a0", ": ");
        return (braced ? JsonParser.parse(text) : Optional.<Node>empty()).orElseGet(() -> parseYaml(file, text));
    }

    static Node parseYaml(TextFile file, String text) {
        var parser = new YamlParser(file, text);
        try {
            return parser.document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(parser.line);
            String context = e.getContextMark()
                    .filter(mark -> mark.getLine() + 1 != line)
                    .map(mark -> ", " + e.getContext() + " from line " + (mark.getLine() + 1))
                    .orElse("");
            throw new InvalidInputException(file.line(line), "not valid YAML or JSON: " + e.getProblem() + context);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw parser.refuse("not valid YAML or JSON from here on: " + e.getMessage());
        }
    }

    private static void refuseControlCharacters(TextFile file) {
        String text = file.text();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' ? c != '\t' && c != '\n' : c >= 0x7f && (c <= 0x9f || c >= 0xfffe)) {
                throw new InvalidInputException(
                        file.lineAt(i),
                        "the control character " + Words.quote(String.valueOf(c)) + " is not allowed in YAML or JSON");
            }
        }
    }

    private Node document() {
        next();
        if (next().getEventId() == Event.ID.StreamEnd) {
            throw refuse("the file holds only comments");
        }
        Node root = node(0);
        next();
        if (next().getEventId() != Event.ID.StreamEnd) {
            throw refuse("a second YAML document starts here; a file holds one");
        }
        return root;
    }

    private Node node(int depth) {
        Event event = next();
        if (depth > MAX_DEPTH) {
            throw refuse("the nesting is over the limit of " + MAX_DEPTH + " levels");
        }
        if (event instanceof AliasEvent alias) {
            return expand(alias.getAlias().getValue());
        }
        String tag = (event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag())
                .orElse(null);
        if (tag != null && !PLAIN_TAG.matcher(tag).matches()) {
            throw refuse("the tag " + Words.quote(tag) + " is not supported; put text that starts with ! in quotes");
        }
        long before = nodes++;
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(line, scalar.getValue(), !scalar.isPlain());
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(depth) : mapping(depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private Node expand(String alias) {
        Anchored anchored = anchors.get(alias);
        if (anchored == null) {
            throw refuse("the alias " + Words.quote("*" + alias) + " has no complete anchor before it");
        }
        nodes += anchored.size();
        aliasedNodes += anchored.size();
        if (aliasedNodes > MAX_ALIASED_NODES) {
            throw refuse("aliases expand to more than the limit of " + MAX_ALIASED_NODES + " values");
        }
        return anchored.node();
    }

    private Node sequence(int depth) {
        var sequence = new Node.Sequence(line, new ArrayList<>());
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            sequence.items().add(node(depth + 1));
        }
        next();
        return sequence;
    }

    private Node mapping(int depth) {
        var mapping = new Node.Mapping(line, new ArrayList<>());
        var merged = new ArrayList<Node>();
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            if (!(node(depth + 1) instanceof Node.Scalar key)) {
                throw refuse("a list or a mapping stands where a field name belongs");
            }
            Node value = node(depth + 1);
            if (key.text().equals("<<") && !key.quoted()) {
                merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
            } else {
                mapping.entries().add(new Node.Entry(key, value));
            }
        }
        if (!merged.isEmpty()) {
            merge(merged, mapping);
        }
        next();
        return mapping;
    }

    private void merge(List<Node> sources, Node.Mapping into) {
        Set<String> given = new HashSet<>();
        into.entries().forEach(entry -> given.add(entry.key().text()));
        for (Node source : sources) {
            if (!(source instanceof Node.Mapping defaults)) {
                throw refuse("<< takes a mapping or a list of mappings");
            }
            defaults.entries().stream()
                    .filter(entry -> given.add(entry.key().text()))
                    .forEach(into.entries()::add);
        }
    }

    private Event next() {
        Event event = events.next();
        line = event.getStartMark().map(Mark::getLine).orElse(line - 1) + 1;
        return event;
    }

    private InvalidInputException refuse(String message) {
        return new InvalidInputException(file.line(line), message);
    }
}
