package io.xvagrid.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.xvagrid.formats.text.Words;
import io.xvagrid.web.http.Errors;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;

/** Splits a multipart/form-data body. The parts share the body's bytes. */
final class FormParts extends MultiPart.AbstractPartsListener {
    static final int MOST_PARTS = 200;
    private static final int HEADER_BYTES = 2 << 10;
    private static final int NAME_BYTES = 200;

    /** The file's name is empty for a part that is no file. */
    record Part(String name, String fileName, List<ByteBuffer> content) {
        /** Without its folders, and safe to create. */
        String baseName() {
            String base = fileName.replaceFirst("(?s).*[/\\\\]", "");
            if (base.matches("\\.{0,2}")
                    || base.chars().anyMatch(Character::isISOControl)
                    || base.getBytes(UTF_8).length > NAME_BYTES) {
                throw Errors.invalid(
                        name,
                        "the file name " + Words.quote(fileName) + " must have 1 to " + NAME_BYTES
                                + " printable bytes");
            }
            return base;
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private List<ByteBuffer> content = new ArrayList<>();
    private @Nullable Throwable failure;
    private boolean complete;

    private FormParts() {}

    static List<Part> split(String contentType, ByteString body) {
        String boundary = MultiPart.extractBoundary(contentType);
        if (boundary == null || boundary.isEmpty()) {
            throw Errors.invalid("Content-Type", "has no boundary");
        }
        FormParts listener = new FormParts();
        MultiPart.Parser parser = new MultiPart.Parser(boundary, listener);
        parser.setMaxParts(MOST_PARTS);
        parser.setPartHeadersMaxLength(HEADER_BYTES);
        for (ByteBuffer piece : body.asReadOnlyByteBufferList()) {
            if (listener.failure == null) {
                parser.parse(Content.Chunk.from(piece, false));
            }
        }
        if (listener.failure == null) {
            parser.parse(Content.Chunk.EOF);
        }
        if (listener.failure != null || !listener.complete) {
            throw Errors.invalid(
                    "",
                    "the body is not multipart/form-data of at most " + MOST_PARTS + " parts"
                            + (listener.failure == null ? "" : ": " + listener.failure.getMessage()));
        }
        return listener.parts;
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        ByteBuffer bytes = chunk.getByteBuffer();
        if (bytes.hasRemaining()) {
            content.add(bytes.slice());
        }
    }

    @Override
    public void onPart(@Nullable String name, @Nullable String fileName, HttpFields headers) {
        parts.add(new Part(Objects.requireNonNullElse(name, ""), Objects.requireNonNullElse(fileName, ""), content));
        content = new ArrayList<>();
    }

    @Override
    public void onComplete() {
        complete = true;
    }

    @Override
    public void onFailure(Throwable cause) {
        failure = cause;
    }
}
