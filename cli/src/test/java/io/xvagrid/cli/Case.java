package io.xvagrid.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder with a job and with what {@code xva run} must make of it. {@code cases/README.md} describes its files. */
record Case(Path folder) {
    private static final String VALUES = "expected.csv";
    private static final String REFUSAL = "refusal.txt";
    private static final String MESSAGE = "message.txt";
    private static final List<String> VALUE_COLUMNS = List.of("file", "key", "date", "column", "value", "tolerance");

    /** Every {@code GROUP/NAME/job.yaml} below the root, in order of name. */
    static List<Case> below(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root, 3)) {
            return files.filter(file -> root.relativize(file).getNameCount() == 3 && file.endsWith("job.yaml"))
                    .sorted()
                    .map(job -> new Case(job.getParent()))
                    .toList();
        }
    }

    /** As in {@code reference/hw-book}. */
    String name() {
        return folder.getParent().getFileName() + "/" + folder.getFileName();
    }

    boolean isSlow() {
        return has("slow");
    }

    /** Runs the job, and gives a line for each expectation that it does not meet. */
    List<String> unmetExpectations(Path results) throws IOException {
        if (!has(VALUES) && !has(REFUSAL) && !has(MESSAGE)) {
            return List.of("it expects nothing: add " + VALUES + ", " + REFUSAL + " or " + MESSAGE);
        }
        Outcome run = Outcome.of("run", folder.resolve("job.yaml"), "--out", results);
        // A folder's name often holds the very word that its message should.
        String printed = run.err().replace(folder + File.separator, "");
        boolean succeeded = run.status() == 0;
        boolean refused = run.status() == 2;
        if ((has(VALUES) && !succeeded) || (has(REFUSAL) && !refused) || !(succeeded || refused)) {
            return List.of("it ended with status " + run.status() + ": " + printed.strip());
        }
        var unmet = new ArrayList<String>();
        for (String file : List.of(REFUSAL, MESSAGE)) {
            if (has(file)) {
                unmet.addAll(absentPhrases(file, printed));
            }
        }
        if (has(VALUES)) {
            unmet.addAll(wrongValues(results));
        }
        return unmet;
    }

    private boolean has(String file) {
        return Files.exists(folder.resolve(file));
    }

    private List<String> absentPhrases(String file, String printed) throws IOException {
        List<String> phrases = Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> !line.isBlank())
                .toList();
        if (phrases.isEmpty()) {
            return List.of(file + " is empty");
        }
        return phrases.stream()
                .filter(phrase -> !printed.contains(phrase))
                .map(phrase -> "'" + phrase + "' is not in the errors and warnings: " + printed.strip())
                .toList();
    }

    private List<String> wrongValues(Path results) throws IOException {
        List<NamedCsvRecord> expectations = rows(folder.resolve(VALUES));
        if (expectations.isEmpty() || !expectations.get(0).getHeader().containsAll(VALUE_COLUMNS)) {
            return List.of(VALUES + " needs at least one row, under " + String.join(",", VALUE_COLUMNS));
        }
        Map<String, List<NamedCsvRecord>> tables = new HashMap<>();
        var wrong = new ArrayList<String>();
        for (NamedCsvRecord expected : expectations) {
            String file = expected.getField("file");
            if (!tables.containsKey(file)) {
                tables.put(file, Files.exists(results.resolve(file)) ? rows(results.resolve(file)) : List.of());
            }
            fault(expected, tables.get(file))
                    .ifPresent(fault -> wrong.add("%s:%d: %s of %s in %s %s"
                            .formatted(
                                    VALUES,
                                    expected.getStartingLineNumber(),
                                    expected.getField("column"),
                                    (expected.getField("key") + " " + expected.getField("date")).strip(),
                                    file,
                                    fault)));
        }
        return wrong;
    }

    /** What is wrong with the one cell of the table that an expectation names, if anything is. */
    private static Optional<String> fault(NamedCsvRecord expected, List<NamedCsvRecord> table) {
        List<NamedCsvRecord> matches = table.stream()
                .filter(row -> row.getField(0).equals(expected.getField("key")))
                .filter(row -> row.findField("date").orElse("").equals(expected.getField("date")))
                .toList();
        if (matches.size() != 1) {
            return Optional.of("matches " + matches.size() + " rows");
        }
        String actual = matches.get(0).findField(expected.getField("column")).orElse("");
        if (actual.isEmpty()) {
            return Optional.of("has no value");
        }
        String value = expected.getField("value");
        String tolerance = expected.getField("tolerance");
        double gap = Math.abs(Double.parseDouble(actual) - Double.parseDouble(value));
        // Asked this way round, a NaN fails.
        return gap <= Double.parseDouble(tolerance)
                ? Optional.empty()
                : Optional.of("is " + actual + ", not within " + tolerance + " of " + value);
    }

    private static List<NamedCsvRecord> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            return reader.stream().toList();
        }
    }

    @Override
    public String toString() {
        return name();
    }
}
