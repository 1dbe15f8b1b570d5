package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imported trades that only the engine can tell it cannot value. */
class SkippingTest {
    private static final Path EXAMPLE = Path.of("../examples/imported-book");

    /** The example, whose swaption settles in cash at a par yield, with one edit to its portfolio. */
    private static String job(Path directory, String pattern, String replacement) throws IOException {
        for (String name : List.of("job.yaml", "netting.xml", "confirmation.xml", "portfolio.xml")) {
            String text = Files.readString(EXAMPLE.resolve(name));
            Files.writeString(
                    directory.resolve(name),
                    name.equals("portfolio.xml") ? text.replaceFirst(pattern, replacement) : text);
        }
        return directory.resolve("job.yaml").toString();
    }

    @Test
    void aTradeThatTheEngineRefusesIsLeftOutWithItsReason(@TempDir Path directory) throws IOException {
        String job = job(directory, "<Rate>0.026</Rate>", "$0<Rate>0.03</Rate>");

        Outcome refused = Outcome.of("validate", job);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .contains("SOLD-RECEIVER", "one fixed rate", "--skip-unsupported leaves such trades out");

        Outcome skipped = Outcome.of("validate", job, "--skip-unsupported");
        assertThat(skipped.out()).contains("is valid: 4 trades");
        assertThat(skipped.err()).contains("trade 'SOLD-RECEIVER': skipped:", "one fixed rate");
    }

    @Test
    void whatTheMarketLacksLeavesNoTradeOut(@TempDir Path directory) throws IOException {
        for (List<String> edit : List.of(
                List.of("EUR-EURIBOR-6M", "EUR-EURIBOR-1M"),
                List.of(">TARGET<", ">SG<"),
                List.of("<Currency>EUR<", "<Currency>USD<"),
                List.of("(?s)(>Floating<.*?<StartDate>)2026", "$12025"))) {
            Outcome outcome = Outcome.of("validate", job(directory, edit.get(0), edit.get(1)), "--skip-unsupported");
            assertThat(outcome.status()).as(edit + outcome.err()).isEqualTo(2);
        }
    }
}
