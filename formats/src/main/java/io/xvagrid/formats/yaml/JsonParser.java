package io.xvagrid.formats.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Optional;

/** Parses strict JSON to the same nodes as {@link YamlParser}, several times as fast. */
final class JsonParser {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final com.fasterxml.jackson.core.JsonParser tokens;

    private JsonParser(com.fasterxml.jackson.core.JsonParser tokens) {
        this.tokens = tokens;
    }

    /** Empty for any other text, which may still be YAML, and whose errors the YAML parser words. */
    static Optional<Node> parse(String text) {
        try (var tokens = FACTORY.createParser(text)) {
            tokens.nextToken();
            Node root = new JsonParser(tokens).node(0);
            return tokens.nextToken() == null ? Optional.of(root) : Optional.empty();
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    private Node node(int depth) throws IOException {
        if (depth > YamlParser.MAX_DEPTH) {
            throw new IOException("nested too deeply");
        }
        int line = tokens.currentTokenLocation().getLineNr();
        JsonToken token = tokens.currentToken();
        if (token == JsonToken.START_ARRAY) {
            var sequence = new Node.Sequence(line, new ArrayList<>());
            while (tokens.nextToken() != JsonToken.END_ARRAY) {
                sequence.items().add(node(depth + 1));
            }
            return sequence;
        }
        if (token == JsonToken.START_OBJECT) {
            var mapping = new Node.Mapping(line, new ArrayList<>());
            while (tokens.nextToken() != JsonToken.END_OBJECT) {
                Node.Scalar key = (Node.Scalar) node(depth + 1);
                tokens.nextToken();
                mapping.entries().add(new Node.Entry(key, node(depth + 1)));
            }
            return mapping;
        }
        return new Node.Scalar(
                line, tokens.getText(), token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME);
    }
}
