package io.xvagrid.formats.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.v1.JobResult;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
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
        List<Table> tables = Table.all(result);
        List<Table> absent = tables.stream().filter(table -> !hasFile(table)).toList();
        var names = new ArrayList<String>();
        tables.stream().filter(ResultDirectory::hasFile).forEach(table -> names.add(table.fileName()));
        names.addAll(List.of(REPORT, JSON));
        try {
            Files.createDirectories(directory);
            boolean wasInterrupted = Staging.clearAbandoned(directory);
            try (var staging = new Staging(directory)) {
                stage(result, tables, staging);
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

    private static boolean hasFile(Table table) {
        return !table.rows().isEmpty() || ALWAYS_WRITTEN.contains(table.name());
    }

    /** All the text files in one pass over the rows. */
    private static void stage(JobResult result, List<Table> tables, Staging staging) throws IOException {
        try (OutputStream jsonFile = Files.newOutputStream(staging.resolve(JSON));
                OutputStream reportFile = Files.newOutputStream(staging.resolve(REPORT))) {
            var json = new ResultJson(result, jsonFile);
            var report = new Report(result, reportFile);
            for (Table table : tables) {
                try (OutputStream csv = hasFile(table)
                        ? Files.newOutputStream(staging.resolve(table.fileName()))
                        : OutputStream.nullOutputStream()) {
                    RowWriter.writeAll(table, new TableCsv(table, csv), json.begin(table), report.begin(table));
                }
            }
            json.end();
            report.end();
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
