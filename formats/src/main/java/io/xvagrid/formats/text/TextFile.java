package io.xvagrid.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, decoded. This is the one place where bytes become text.
 *
 * @param text without a byte-order mark, with composed accents, and with every line end a line feed
 */
public record TextFile(String name, String text) {
    public static final int MAX_BYTES = 256 << 20;

    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)");

    public static TextFile read(Path file, JobDraft draft) {
        var place = new Place(file.toString(), 0);
        try (InputStream in = Files.newInputStream(file)) {
            // A file is measured before it is read, so that a small heap does not fail first. A pipe has no size.
            byte[] bytes = Files.size(file) > MAX_BYTES ? null : in.readNBytes(MAX_BYTES + 1);
            if (bytes == null || bytes.length > MAX_BYTES) {
                throw new InvalidInputException(place, "the file is over the limit of 256 MB; split it into several");
            }
            return decode(file.toString(), bytes, draft);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(place, "there is no such file");
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(place, "there is no permission to read the file");
        } catch (IOException e) {
            throw new InvalidInputException(place, "the file cannot be read: " + e.getMessage());
        }
    }

    /** The bytes in a stream, counted no further than just past a limit, and not kept. */
    public static long length(InputStream in, long limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long length = 0;
        for (int read = 0; read >= 0 && length <= limit; read = in.read(buffer)) {
            length += read;
        }
        return length;
    }

    public static TextFile decode(String name, byte[] bytes, JobDraft draft) {
        String start = new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("\u00d0\u00cf\21\u00e0") || start.startsWith("\37\u008b")) {
            throw new InvalidInputException(
                    new Place(name, 0),
                    "this is an archive, or a workbook of a kind or in a place that is not read; unpack it, "
                            + "or save a table as CSV or as .xlsx without a password");
        }
        Charset marked = markedCharset(start);
        Decoded decoded = Decoded.of(bytes, marked == null ? UTF_8 : marked);
        if (!decoded.isWhole() && marked == null) {
            decoded = decodeCodePage(new Place(name, decoded.lastLine()), bytes, draft);
        }
        if (!decoded.isWhole()) {
            throw new InvalidInputException(
                    new Place(name, decoded.lastLine()),
                    "this line is not valid " + decoded.charset() + "; save the file again as UTF-8");
        }
        String text = decoded.text().startsWith("\ufeff") ? decoded.text().substring(1) : decoded.text();
        text = Normalizer.normalize(withLineFeeds(text), Normalizer.Form.NFC);
        if (text.isBlank()) {
            throw new InvalidInputException(new Place(name, 0), "the file is empty");
        }
        return new TextFile(name, text);
    }

    public Place line(int line) {
        return new Place(name, line);
    }

    /** The line that holds the character at this offset. */
    public Place lineAt(int offset) {
        return line(lineOf(text.substring(0, offset)));
    }

    private static @Nullable Charset markedCharset(String start) {
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return UTF_8;
        }
        if (start.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        // Without a mark, UTF-16 shows in the zero half of each of the first characters.
        if (start.startsWith("\u00ff\u00fe") || start.matches("(?s)[^\0]\0[^\0]\0.*")) {
            return UTF_16LE;
        }
        if (start.startsWith("\u00fe\u00ff") || start.matches("(?s)\0[^\0]\0[^\0].*")) {
            return UTF_16BE;
        }
        Matcher declared = XML_ENCODING.matcher(start);
        // Text that can be read this far is not in UTF-16, whatever it declares.
        if (declared.lookingAt() && !declared.group(1).matches("(?i)utf.*") && Charset.isSupported(declared.group(1))) {
            return Charset.forName(declared.group(1));
        }
        return null;
    }

    private static Decoded decodeCodePage(Place firstBadLine, byte[] bytes, JobDraft draft) {
        Charset given = draft.options().encoding();
        if (given != null) {
            return Decoded.of(bytes, given);
        }
        draft.warn(
                firstBadLine,
                "",
                "this line is not UTF-8, so the file was read as windows-1252; if names look wrong, "
                        + "give its code page with --encoding");
        Charset western = Charset.forName("windows-1252");
        char[] text = new String(bytes, western).toCharArray();
        for (int i = 0; i < text.length; i++) {
            // Its five unassigned bytes go to private characters, so that different ids stay different.
            text[i] = text[i] == '\ufffd' ? (char) (0xe000 + (bytes[i] & 0xff)) : text[i];
        }
        return new Decoded(new String(text), true, western);
    }

    private static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static int lineOf(String before) {
        return 1 + (int) withLineFeeds(before).chars().filter(c -> c == '\n').count();
    }

    /** The text up to the first byte that the charset refuses. */
    private record Decoded(String text, boolean isWhole, Charset charset) {
        static Decoded of(byte[] bytes, Charset charset) {
            CharBuffer out = CharBuffer.allocate(bytes.length + 1);
            boolean whole = charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes), out, true)
                    .isUnderflow();
            return new Decoded(out.flip().toString(), whole, charset);
        }

        int lastLine() {
            return lineOf(text);
        }
    }
}
