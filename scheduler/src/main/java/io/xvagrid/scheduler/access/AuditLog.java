package io.xvagrid.scheduler.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.nimbusds.jose.util.JSONObjectUtils;
import io.xvagrid.cluster.SetupException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A line of JSON for each call and each refusal. A line that the file does not take goes to the server's own log, so
 * that a full disk neither stops the grid nor loses the record. Thread-safe.
 */
public final class AuditLog implements AutoCloseable {
    public static final AuditLog OFF = new AuditLog(null, null);

    private static final Logger log = LoggerFactory.getLogger(AuditLog.class);
    private static final int LONGEST_VALUE = 300;

    private final @Nullable Path file;
    private @Nullable OutputStream out;
    private @Nullable Object fileKey;
    private boolean lineBroken;
    private long failures;

    private AuditLog(@Nullable Path file, @Nullable OutputStream out) {
        this.file = file;
        this.out = out;
    }

    public static AuditLog toStandardOutput() {
        return new AuditLog(null, new FileOutputStream(FileDescriptor.out));
    }

    /** Appends. A new file is readable by its owner alone. */
    public static AuditLog to(Path file) {
        AuditLog audit = new AuditLog(file, null);
        try {
            audit.open(file);
        } catch (IOException e) {
            throw new SetupException("cannot write to --audit-log " + file + ": " + e, e);
        }
        return audit;
    }

    /** Adds the time, leaves out empty values and shortens long ones. */
    public synchronized void record(Map<String, String> fields) {
        if (out == null) {
            return;
        }
        Map<String, String> entry =
                new LinkedHashMap<>(Map.of("time", Instant.now().toString()));
        fields.forEach((name, value) -> entry.put(name, Ascii.truncate(value, LONGEST_VALUE, "...")));
        entry.values().removeIf(String::isEmpty);
        String line = JSONObjectUtils.toJSONString(entry);
        try {
            out.write(((lineBroken ? "\n" : "") + line + "\n").getBytes(UTF_8));
            lineBroken = false;
        } catch (IOException e) {
            lineBroken = true;
            failures++;
            log.error("The audit log did not take this line ({}): {}", e.getMessage(), line);
        }
    }

    /** The lines that went to the server's log instead. */
    public synchronized long failures() {
        return failures;
    }

    synchronized void reopenIfMoved() {
        if (file == null || out == null) {
            return;
        }
        try {
            if (Files.notExists(file) || !Objects.equals(fileKey, keyOf(file))) {
                open(file);
            }
        } catch (IOException e) {
            log.warn("The audit log goes on in its old file, since {} cannot be opened: {}", file, e.toString());
        }
    }

    private synchronized void open(Path path) throws IOException {
        if (Files.notExists(path)
                && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        // Unlike a channel, this stream is not closed when a thread that writes to it is interrupted.
        OutputStream opened = new FileOutputStream(path.toFile(), true);
        close();
        out = opened;
        fileKey = keyOf(path);
    }

    private static @Nullable Object keyOf(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    @Override
    public synchronized void close() {
        if (file != null && out != null) {
            try {
                out.close();
            } catch (IOException e) {
                log.warn("The audit log was not closed in good order: {}", e.toString());
            }
            out = null;
        }
    }
}
