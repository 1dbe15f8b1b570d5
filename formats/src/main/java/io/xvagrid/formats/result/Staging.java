package io.xvagrid.formats.result;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A hidden directory in which a result's files are written. Its lock dies with the run, which shows it as abandoned. */
final class Staging implements AutoCloseable {
    private static final String PREFIX = ".xva-";
    private static final String LOCK = "lock";

    private final Path path;
    private final FileChannel lock;

    Staging(Path parent) throws IOException {
        path = Files.createTempDirectory(parent, PREFIX);
        lock = FileChannel.open(path.resolve(LOCK), CREATE, WRITE);
        try {
            var unused = lock.tryLock();
        } catch (IOException noLocks) {
            // On a file system without locks, no later run can take this one either, and so none clears it.
        }
    }

    /** Removes what interrupted runs left in a directory, and returns whether there was any. */
    static boolean clearAbandoned(Path parent) throws IOException {
        boolean found = false;
        for (Path each : list(parent)) {
            if (each.getFileName().toString().matches("\\.xva-\\d+")
                    && Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS)
                    && isAbandoned(each)) {
                remove(each);
                found = true;
            }
        }
        return found;
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() throws IOException {
        lock.close();
        remove(path);
    }

    private static boolean isAbandoned(Path staging) {
        try (FileChannel channel = FileChannel.open(staging.resolve(LOCK), CREATE, WRITE)) {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException inUse) {
            return false;
        }
    }

    private static void remove(Path staging) throws IOException {
        for (Path file : list(staging)) {
            Files.deleteIfExists(file);
        }
        Files.deleteIfExists(staging);
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }
}
