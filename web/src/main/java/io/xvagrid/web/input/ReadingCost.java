package io.xvagrid.web.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.function.LongConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The heap that reading a text will take, from its length and the number of values that it can hold. */
final class ReadingCost {
    /** The bytes, and a few copies as text. */
    private static final int PER_BYTE = 10;

    /** A cell or a node of the parsed tree, with its string. */
    private static final int PER_VALUE = 200;

    /** Each may begin a value in CSV, YAML, JSON or XML. */
    private static final String SEPARATORS = ",;|\t\n\r[{<";

    private ReadingCost() {}

    /** Charges as it goes, so the meter can stop an archive that unpacks without end. */
    static void charge(InputStream in, LongConsumer meter) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            long values = 0;
            for (int i = 0; i < read; i++) {
                values += SEPARATORS.indexOf(buffer[i]) >= 0 ? 1 : 0;
            }
            meter.accept((long) PER_BYTE * read + PER_VALUE * values);
        }
    }

    /** A workbook counts as it is unpacked. */
    static void charge(Path file, LongConsumer meter) throws IOException {
        try (ZipFile archive = new ZipFile(file.toFile())) {
            for (Enumeration<? extends ZipEntry> entries = archive.entries(); entries.hasMoreElements(); ) {
                try (InputStream in = archive.getInputStream(entries.nextElement())) {
                    // A cell has four tags, and only its value is kept.
                    charge(in, bytes -> meter.accept(bytes / 4));
                }
            }
        } catch (ZipException | EOFException notAWorkbook) {
            // If it only starts like one, its reader will say so.
        }
        try (InputStream in = Files.newInputStream(file)) {
            charge(in, meter);
        }
    }
}
