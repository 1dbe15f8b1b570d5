package io.xvagrid.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text files that ship on the class path. */
public final class Resources {
    private Resources() {}

    public static String text(String absoluteName) {
        try (InputStream in = Resources.class.getResourceAsStream(absoluteName)) {
            if (in == null) {
                throw new IllegalStateException(absoluteName + " is missing from the build");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
