package io.xvagrid.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads files that a test spells out. */
public record Drafts(Path directory, ReadOptions options) {
    public Drafts(Path directory) {
        this(directory, ReadOptions.DEFAULTS);
    }

    public JobDraft job(String yaml) {
        return JobReader.read(write("job.yaml", yaml.getBytes(UTF_8)), options);
    }

    /** A job with the given fields that names one more file in the given list. */
    public JobDraft jobWith(String yaml, String list, String content) {
        return jobWith(yaml, list, content.getBytes(UTF_8));
    }

    public JobDraft jobWith(String yaml, String list, byte[] content) {
        write("in.txt", content);
        return job(yaml + "\n" + list + ": [in.txt]");
    }

    public JobDraft trades(String content) {
        return jobWith("", "tradeFiles", content);
    }

    public Path write(String name, byte[] content) {
        try {
            return Files.write(directory.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The problems as they are printed, without the directory. */
    public List<String> lines(List<Problem> problems) {
        return problems.stream()
                .map(problem -> problem.toString().replace(directory + "/", ""))
                .toList();
    }

    public List<String> errors(JobDraft draft) {
        return lines(draft.errorsWith(List.of()));
    }
}
