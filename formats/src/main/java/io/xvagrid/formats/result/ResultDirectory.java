package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.v1.JobResult;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The directory that receives a result. Files are written aside and then moved in, result.json last, so none is ever
 * half written, and a directory that has result.json has all of that result.
 */
public final class ResultDirectory {
    private static final String JSON = "result.json";
    private static final String REPORT = "report.html";
    private static final String WORKBOOK = "results.xlsx";
    private static final Set<String> ALWAYS_WRITTEN = Set.of("exposure", "xva", "trades");

    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path directory;
    private final List<Path> inputs;
    private final boolean withWorkbook;

    public ResultDirectory(Path directory, List<Path> inputs) {
        this(directory, inputs, false);
    }

    /** Checks, before any time is spent on the job, that results can go there and will replace none of its inputs. */
    public ResultDirectory(Path directory, List<Path> inputs, boolean withWorkbook) {
        this.inputs = List.copyOf(inputs);
        this.withWorkbook = withWorkbook;
        this.directory = directory;
        var place = new Place(directory.toString(), 0);
        Path existing = directory.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InvalidInputException(
                    place, "results cannot go here, because " + existing + " is not a writable directory");
        }
        var names = new ArrayList<>(withWorkbook ? List.of(JSON, REPORT, WORKBOOK) : List.of(JSON, REPORT));
        Table.all(JobResult.getDefaultInstance()).forEach(table -> names.add(table.fileName()));
        for (String name : names) {
            if (isInput(name)) {
                throw new InvalidInputException(
                        place, "results would replace the input file " + name + "; choose another directory");
            }
        }
    }

    public Path path() {
        return directory;
    }

    public void write(JobResult result) {
        Map<String, Content> files = new LinkedHashMap<>();
        var absent = new ArrayList<Table>();
        List<Table> tables = Table.all(result);
        for (Table table : tables) {
            if (table.rows().isEmpty() && !ALWAYS_WRITTEN.contains(table.name())) {
                absent.add(table);
            } else {
                files.put(table.fileName(), out -> TableCsv.write(table, out));
            }
        }
        files.put(REPORT, out -> Report.write(result, tables, out));
        files.put(JSON, out -> MessageJson.write(result, out));
        try {
            Files.createDirectories(directory);
            boolean wasInterrupted = Staging.clearAbandoned(directory);
            try (var staging = new Staging(directory)) {
                // One at a time: threads that share code which the JIT is still profiling slow each other down.
                files.forEach((name, content) -> stage(staging.resolve(name), content));
                var names = new ArrayList<>(files.keySet());
                if (withWorkbook) {
                    try (OutputStream out =
                            new BufferedOutputStream(Files.newOutputStream(staging.resolve(WORKBOOK)))) {
                        ResultWorkbook.write(result, tables, out);
                    }
                    names.add(0, WORKBOOK);
                }
                if (Files.deleteIfExists(directory.resolve(JSON)) || wasInterrupted) {
                    removeStale(absent);
                }
                for (String name : names) {
                    Files.move(staging.resolve(name), directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private void stage(Path file, Content content) {
        try (var out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    /** An earlier result's table would pass for part of this one. Its header tells it from a file of the user's. */
    private void removeStale(List<Table> absent) throws IOException {
        if (!isInput(WORKBOOK) && ResultWorkbook.isOurs(directory.resolve(WORKBOOK))) {
            Files.delete(directory.resolve(WORKBOOK));
        }
        for (Table table : absent) {
            Path file = directory.resolve(table.fileName());
            if (!Files.isRegularFile(file)) {
                continue;
            }
            String header;
            try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
                header = in.readLine();
            }
            if (header != null
                    && header.startsWith(table.columns().get(0).name() + ","
                            + table.columns().get(1).name())
                    && List.of(header.split(",", -1))
                            .containsAll(table.columns().stream()
                                    .limit(4)
                                    .map(Table.Column::name)
                                    .toList())) {
                Files.delete(file);
            }
        }
    }

    private boolean isInput(String name) {
        return inputs.stream().anyMatch(input -> isSameFile(input, directory.resolve(name)));
    }

    private UncheckedIOException cannotWrite(IOException cause) {
        return new UncheckedIOException("results cannot be written to " + directory + ": " + cause.getMessage(), cause);
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }
}
