package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Gathers UTF-8 text for a stream. A large result has millions of cells, and a writer with its locks and its encoder takes
 * several times as long over each. Not thread-safe.
 */
final class TextBuffer {
    private final OutputStream out;
    private final byte[] bytes = new byte[1 << 16];
    private int length;

    TextBuffer(OutputStream out) {
        this.out = out;
    }

    void add(char ascii) throws IOException {
        if (length == bytes.length) {
            flush();
        }
        bytes[length++] = (byte) ascii;
    }

    void add(String text) throws IOException {
        add(text.getBytes(UTF_8));
    }

    void add(byte[] encoded) throws IOException {
        if (length + encoded.length > bytes.length) {
            flush();
        }
        if (encoded.length > bytes.length) {
            out.write(encoded);
        } else {
            System.arraycopy(encoded, 0, bytes, length, encoded.length);
            length += encoded.length;
        }
    }

    /** Hands all that it holds to the stream. */
    void flush() throws IOException {
        out.write(bytes, 0, length);
        length = 0;
    }
}
