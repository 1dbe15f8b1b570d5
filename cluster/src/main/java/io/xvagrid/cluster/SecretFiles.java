package io.xvagrid.cluster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that hold tokens and passwords. */
public final class SecretFiles {
    private SecretFiles() {}

    /** UTF-8, or UTF-16 with its mark as PowerShell writes it. The mark and the last line end are dropped. */
    public static String read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceAll("\\A\uFEFF|[\r\n]+\\z", "");
        } catch (CharacterCodingException e) {
            throw new SetupException(file + " is not Unicode text: save it as UTF-8", e);
        } catch (IOException e) {
            throw new SetupException("cannot read " + file + ": " + e.getClass().getSimpleName(), e);
        }
    }
}
