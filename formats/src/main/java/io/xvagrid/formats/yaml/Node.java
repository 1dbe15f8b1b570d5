package io.xvagrid.formats.yaml;

import java.util.List;

/** A part of a YAML or JSON document, with the line that it starts on. */
sealed interface Node {
    int line();

    /** Text, not yet given a type: the field that receives it decides, so an id of NO or 007 stays as written. */
    record Scalar(int line, String text, boolean quoted) implements Node {
        boolean isNull() {
            return !quoted && (text.equals("~") || text.equalsIgnoreCase("null"));
        }

        boolean isEmpty() {
            return !quoted && text.isEmpty();
        }
    }

    record Sequence(int line, List<Node> items) implements Node {}

    record Mapping(int line, List<Entry> entries) implements Node {}

    record Entry(Scalar key, Node value) {}
}
