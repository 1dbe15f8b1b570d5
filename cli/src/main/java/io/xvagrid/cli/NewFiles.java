package io.xvagrid.cli;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Writes files that the user will go on to edit, so none that exists is ever replaced. */
final class NewFiles {
    private NewFiles() {}

    static void write(Map<Path, String> contents) {
        List<Problem> taken = contents.keySet().stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .sorted()
                .map(file -> new Problem(
                        new Place(file.toString(), 0),
                        "",
                        "this exists already, and nothing was written; move it, or choose another place"))
                .toList();
        if (!taken.isEmpty()) {
            throw new InvalidInputException(taken);
        }
        contents.forEach((file, text) -> {
            try {
                Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
                Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
            } catch (IOException e) {
                throw new InvalidInputException(new Place(file.toString(), 0), "the file cannot be written: " + e);
            }
        });
    }
}
