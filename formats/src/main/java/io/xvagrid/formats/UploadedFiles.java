package io.xvagrid.formats;

import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The files that came with a job, all in its directory. A name's folders are dropped, so none leads out of there. */
final class UploadedFiles {
    private final Path jobFile;
    private final Map<Path, String> folders = new HashMap<>();

    UploadedFiles(Path jobFile) {
        this.jobFile = jobFile;
    }

    /** @throws BadValueException if no such file came, or the job means two files by it */
    InputFile find(String name) {
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        InputFile file = InputFile.of(jobFile.resolveSibling(name.substring(folder.length())));
        if (!Files.isRegularFile(file.path())
                || !Objects.equals(jobFile.getParent(), file.path().getParent())) {
            throw new BadValueException(name, "is not among the uploaded files; send it with the job");
        }
        String first = folders.computeIfAbsent(file.path(), path -> folder);
        if (!first.equals(folder)) {
            throw new BadValueException(
                    name,
                    "has the name of " + Words.quote(first + file.path().getFileName())
                            + ", and an upload has no folders; rename one of them");
        }
        return file;
    }
}
