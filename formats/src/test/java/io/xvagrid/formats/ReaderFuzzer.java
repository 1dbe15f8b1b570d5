package io.xvagrid.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.xvagrid.formats.csv.CounterpartyCsv;
import io.xvagrid.formats.csv.MarketCsv;
import io.xvagrid.formats.csv.NettingSetCsv;
import io.xvagrid.formats.csv.TradeCsv;
import io.xvagrid.formats.csv.VolatilityCsv;
import io.xvagrid.formats.table.CsvFile;
import io.xvagrid.formats.table.TableFile;
import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.yaml.MessageReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The target of a fuzzer. The first byte picks a reader, which may refuse the rest but must not crash on it. */
public final class ReaderFuzzer {
    private static final List<BiConsumer<TextFile, JobDraft>> READERS = List.of(
            MessageReader::readJob,
            table(TradeCsv::read),
            table(CounterpartyCsv::read),
            table(NettingSetCsv::read),
            table(MarketCsv::readQuotes),
            table(VolatilityCsv::read),
            table(MarketCsv::readFixings),
            table(MarketCsv::readHistory),
            (file, draft) -> {
                var book = new XmlBook(draft);
                book.read(file);
                book.finish();
            });

    private ReaderFuzzer() {}

    /** Jazzer calls this. */
    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            read(input);
        }
    }

    /** Writes the seeds into a directory, as a fuzzer's corpus. */
    public static void main(String[] args) throws IOException {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(args[0], "seed-" + i), seeds.get(i));
        }
    }

    /** Returns the errors. */
    static List<Problem> read(byte[] input) {
        var draft = new JobDraft(new ReadOptions(null, null, null, false, "us"));
        draft.job().getMarketBuilder().addCurvesBuilder().setName("EUR");
        try {
            TextFile file = TextFile.decode("input", Arrays.copyOfRange(input, 1, input.length), draft);
            READERS.get(Math.floorMod(input[0], READERS.size())).accept(file, draft);
            return draft.errorsWith(List.of());
        } catch (InvalidInputException refusal) {
            return refusal.problems();
        }
    }

    /** A valid input for every reader. */
    static List<byte[]> seeds() throws IOException {
        Path examples = Path.of("../examples");
        Path tables = Path.of("src/test/resources/csv");
        return List.of(
                seed(0, examples.resolve("swap-book/job.yaml")),
                seed(1, examples.resolve("swap-book/trades.csv")),
                seed(2, tables.resolve("counterparties.csv")),
                seed(3, tables.resolve("netting-sets.csv")),
                seed(4, tables.resolve("quotes.csv")),
                seed(5, tables.resolve("volatilities.csv")),
                seed(6, tables.resolve("fixings.csv")),
                seed(7, tables.resolve("history.csv")),
                seed(8, examples.resolve("imported-book/portfolio.xml")),
                seed(8, examples.resolve("imported-book/netting.xml")),
                seed(8, examples.resolve("imported-book/confirmation.xml")));
    }

    private static byte[] seed(int reader, Path file) throws IOException {
        return ((char) reader + Files.readString(file)).getBytes(UTF_8);
    }

    private static BiConsumer<TextFile, JobDraft> table(BiConsumer<TableFile, JobDraft> reader) {
        return (file, draft) -> reader.accept(new CsvFile(file), draft);
    }
}
