package io.xvagrid.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.xvagrid.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that a job or a command names, as in {@code trades.csv} or {@code book.xlsx#Swaps}.
 *
 * @param sheet empty unless one is named
 */
record InputFile(Path path, String sheet) {
    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*?\\.xls[xm])#([^/]+)");

    static InputFile of(Path named) {
        Matcher parts = WITH_SHEET.matcher(named.toString());
        return parts.matches() && !Files.exists(named)
                ? new InputFile(Path.of(parts.group(1)), parts.group(2).strip())
                : new InputFile(named, "");
    }

    /** In bytes; 0 for a pipe, or a file that cannot be read. */
    long size() {
        return path.toFile().length();
    }

    /** Told by its content. Whatever cannot be read or is too large is left to the reader of text to refuse. */
    boolean isWorkbook() {
        if (!Files.isRegularFile(path) || size() > TextFile.MAX_BYTES) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(4), ISO_8859_1).equals("PK\3\4");
        } catch (IOException e) {
            return false;
        }
    }
}
