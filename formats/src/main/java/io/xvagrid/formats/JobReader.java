package io.xvagrid.formats;

import io.xvagrid.formats.csv.CounterpartyCsv;
import io.xvagrid.formats.csv.MarketCsv;
import io.xvagrid.formats.csv.NettingSetCsv;
import io.xvagrid.formats.csv.TradeCsv;
import io.xvagrid.formats.csv.VolatilityCsv;
import io.xvagrid.formats.table.CsvFile;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.workbook.Workbook;
import io.xvagrid.formats.yaml.MessageReader;
import io.xvagrid.v1.Heading;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a job file and the files that it names. Nothing is thrown for bad input: the draft lists the errors. */
public final class JobReader {
    private static final Pattern XML_START = Pattern.compile("\\s*<[?!A-Za-z]");

    /** An XML file below this size is loaded without being counted first. */
    private static final long SMALL_XML_BYTES = 16 << 20;

    private static final String NO_SETS = "is not a netting set|is not a counterparty|^analytics\\.(whatIf|hedge)";

    /** A job's lists of files, in the order of reading. */
    private enum Kind {
        QUOTES("quoteFiles", MarketCsv::readQuotes, "^market\\.curves\\[\\d+]: has none of"),
        VOLATILITIES("volatilityFiles", VolatilityCsv::read, "market\\.(swaption|cap|fx)Vols|\\.calibration"),
        FIXINGS("fixingFiles", MarketCsv::readFixings, "add to market\\.fixings"),
        HISTORY("historyFiles", MarketCsv::readHistory, "in market\\.histories"),
        // Before the counterparties, whose ids are spelt as the sets spell them.
        NETTING_SETS("nettingSetFiles", NettingSetCsv::read, NO_SETS),
        COUNTERPARTIES("counterpartyFiles", CounterpartyCsv::read, "is not a counterparty"),
        TRADES("tradeFiles", TradeCsv::read, "^trades: |^analytics\\.(whatIf|hedge)");

        private final String field;

        @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
        private final BiConsumer<TableFile, JobDraft> tableReader;

        /** What the engine says only because such a file is lost. Every other error still shows. */
        private final String consequences;

        Kind(String field, BiConsumer<TableFile, JobDraft> tableReader, String consequences) {
            this.field = field;
            this.tableReader = tableReader;
            this.consequences = consequences;
        }
    }

    private final JobDraft draft;
    private final XmlBook xml;

    private JobReader(JobDraft draft) {
        this.draft = draft;
        xml = new XmlBook(draft);
    }

    public static JobDraft read(Path file, ReadOptions options) {
        var draft = new JobDraft(options);
        read(file, draft);
        return draft;
    }

    /** Fills an empty draft. */
    public static void read(Path file, JobDraft draft) {
        read(file, draft, name -> InputFile.of(file.resolveSibling(name)));
    }

    /** The same for a job that is not to reach any file but those in its own directory. */
    public static void readUpload(Path file, JobDraft draft) {
        read(file, draft, new UploadedFiles(file)::find);
    }

    private static void read(Path file, JobDraft draft, Function<String, InputFile> files) {
        var reader = new JobReader(draft);
        draft.addFile(file);
        if (!reader.succeeds(() -> MessageReader.readJob(TextFile.read(file, draft), draft))) {
            draft.markUnread("");
        }
        reader.takeHeadings();
        Job.Builder job = draft.job();
        for (Kind kind : Kind.values()) {
            var field = Job.getDescriptor().getFields().stream()
                    .filter(each -> each.getJsonName().equals(kind.field))
                    .findFirst()
                    .orElseThrow();
            for (int i = 0; i < job.getRepeatedFieldCount(field); i++) {
                reader.readNamed(files, kind, i, (String) job.getRepeatedField(field, i));
            }
            job.clearField(field);
        }
        NettingSetCsv.matchCounterparties(draft);
        reader.xml.finish();
    }

    /** Adds what trade files hold, in any format that {@code tradeFiles} takes. */
    public static void readTrades(List<Path> files, JobDraft draft) {
        var reader = new JobReader(draft);
        files.forEach(file -> reader.read(InputFile.of(file), Kind.TRADES));
        reader.xml.finish();
    }

    private void takeHeadings() {
        for (int i = 0; i < draft.job().getHeadingsCount(); i++) {
            Heading given = draft.job().getHeadings(i);
            if (given.getHeading().isBlank() || given.getColumn().isBlank()) {
                refuse("headings[" + i + "]", "needs both a heading and a column, as in {heading: Ref, column: id}");
            } else {
                draft.headings().add(given);
            }
        }
        draft.job().clearHeadings();
    }

    private void readNamed(Function<String, InputFile> files, Kind kind, int position, String name) {
        String failure;
        try {
            InputFile file = files.apply(name.replace('\\', '/'));
            if (Files.exists(file.path())) {
                read(file, kind);
                return;
            }
            failure = "there is no file " + file.path() + "; the name is relative to the job file";
        } catch (BadValueException e) {
            failure = e.reason();
        } catch (InvalidPathException e) {
            failure = "'" + name + "' is not a file name on this system: " + e.getReason();
        }
        refuse(kind.field + "[" + position + "]", failure);
        markLost(name, kind);
    }

    private void read(InputFile file, Kind kind) {
        draft.addFile(file.path());
        if (!succeeds(() -> readAnyFormat(file, kind))) {
            markLost(file.path().toString(), kind);
        }
    }

    private void readAnyFormat(InputFile file, Kind kind) {
        if (file.isWorkbook()) {
            kind.tableReader.accept(Workbook.of(file.path(), file.sheet(), draft), draft);
            return;
        }
        boolean takesBooks = kind == Kind.TRADES || kind == Kind.NETTING_SETS;
        if (takesBooks && file.size() > SMALL_XML_BYTES && file.size() <= TextFile.MAX_BYTES) {
            XmlBook.checkSize(file.path());
        }
        TextFile text = TextFile.read(file.path(), draft);
        if (takesBooks && hasExtension(text.name(), "yaml|yml|json")) {
            MessageReader.readBook(text, draft);
        } else if (takesBooks
                && (hasExtension(text.name(), "xml")
                        || XML_START.matcher(text.text()).lookingAt())) {
            xml.read(text);
        } else {
            kind.tableReader.accept(new CsvFile(text), draft);
        }
    }

    private void markLost(String name, Kind kind) {
        // A book in YAML or XML may define netting sets and counterparties too.
        boolean isBook = kind == Kind.TRADES && hasExtension(name, "yaml|yml|json|xml");
        draft.markLost(Pattern.compile(kind.consequences + (isBook ? "|" + NO_SETS : "")));
    }

    private boolean succeeds(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> draft.error(problem.place(), problem.field(), problem.message()));
            return false;
        }
    }

    private void refuse(String path, String message) {
        Problem problem =
                draft.sources().locate(Violation.newBuilder().setField(path).build());
        draft.error(problem.place(), problem.field(), message);
    }

    private static boolean hasExtension(String name, String extensions) {
        return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + extensions + ")");
    }
}
