package io.xvagrid.formats;

import io.xvagrid.formats.csv.CreditCsv;
import io.xvagrid.formats.csv.MarketCsv;
import io.xvagrid.formats.csv.TradeCsv;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.xml.XmlBook;
import io.xvagrid.formats.yaml.MessageReader;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Violation;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Reads a job file and the files that it names. Nothing is thrown for bad input: the draft lists the errors. */
public final class JobReader {
    private static final Pattern XML_START = Pattern.compile("\\s*<[?!A-Za-z]");

    private JobReader() {}

    public static JobDraft read(Path file, ReadOptions options) {
        var draft = new JobDraft(options);
        readFile(file, draft, "", MessageReader::readJob);
        Job.Builder job = draft.job();
        var xml = new XmlBook(draft);
        // In this order, each file can refer to what those before it define.
        readAll(file, draft, "quoteFiles", job.getQuoteFilesList(), MarketCsv::readQuotes);
        readAll(file, draft, "volatilityFiles", job.getVolatilityFilesList(), MarketCsv::readVolatilities);
        readAll(file, draft, "fixingFiles", job.getFixingFilesList(), MarketCsv::readFixings);
        readAll(file, draft, "historyFiles", job.getHistoryFilesList(), MarketCsv::readHistory);
        readAll(file, draft, "counterpartyFiles", job.getCounterpartyFilesList(), CreditCsv::readCounterparties);
        readAll(
                file,
                draft,
                "nettingSetFiles",
                job.getNettingSetFilesList(),
                anyFormat(CreditCsv::readNettingSets, xml));
        readAll(file, draft, "tradeFiles", job.getTradeFilesList(), anyFormat(TradeCsv::read, xml));
        xml.finish();
        job.clearQuoteFiles()
                .clearVolatilityFiles()
                .clearFixingFiles()
                .clearHistoryFiles()
                .clearCounterpartyFiles()
                .clearNettingSetFiles()
                .clearTradeFiles();
        return draft;
    }

    /** Adds what trade files hold, in any format that {@code tradeFiles} takes. */
    public static void readTrades(List<Path> files, JobDraft draft) {
        var xml = new XmlBook(draft);
        files.forEach(file -> readFile(file, draft, "trades", anyFormat(TradeCsv::read, xml)));
        xml.finish();
    }

    private static void readAll(
            Path jobFile, JobDraft draft, String field, List<String> names, BiConsumer<TextFile, JobDraft> reader) {
        // Without its market or its netting sets, nearly every part of a job would seem wrong.
        String lostOnFailure = field.equals("tradeFiles") ? "trades" : "";
        for (int i = 0; i < names.size(); i++) {
            String failure;
            try {
                Path file = jobFile.resolveSibling(names.get(i).replace('\\', '/'));
                if (Files.exists(file)) {
                    readFile(file, draft, lostOnFailure, reader);
                    continue;
                }
                failure = "there is no file " + file + "; the name is relative to the job file";
            } catch (InvalidPathException e) {
                failure = "'" + names.get(i) + "' is not a file name on this system: " + e.getReason();
            }
            Problem problem = draft.sources()
                    .locate(Violation.newBuilder()
                            .setField(field + "[" + i + "]")
                            .build());
            draft.error(problem.place(), problem.field(), failure);
            markLost(draft, lostOnFailure);
        }
    }

    private static void readFile(
            Path file, JobDraft draft, String lostOnFailure, BiConsumer<TextFile, JobDraft> reader) {
        draft.addFile(file);
        try {
            reader.accept(TextFile.read(file, draft), draft);
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> draft.error(problem.place(), problem.field(), problem.message()));
            markLost(draft, lostOnFailure);
        }
    }

    private static void markLost(JobDraft draft, String path) {
        if (path.isEmpty() || draft.job().getTradesCount() == 0) {
            draft.markUnread(path);
        }
    }

    private static BiConsumer<TextFile, JobDraft> anyFormat(BiConsumer<TextFile, JobDraft> csvReader, XmlBook xml) {
        return (file, draft) -> {
            if (file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.(yaml|yml|json)")) {
                MessageReader.readBook(file, draft);
            } else if (file.name().toLowerCase(Locale.ROOT).endsWith(".xml")
                    || XML_START.matcher(file.text()).lookingAt()) {
                xml.read(file);
            } else {
                csvReader.accept(file, draft);
            }
        };
    }
}
