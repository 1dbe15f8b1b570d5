package io.xvagrid.formats.xml;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.formats.Drafts;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.v1.Trade;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The example's ORE and FpML files, with edits, read as the example's job reads them. */
record Samples(Drafts files) {
    static final String PARTIES = "currency: EUR\ncounterparties: [{id: DELTA-BANK}, {id: ELM-UTILITIES}]";

    /** Each pair of strings is a regular expression, which must match, and what replaces its first match. */
    static String edited(String name, String... edits) {
        try {
            String text = Files.readString(Path.of("../examples/imported-book", name));
            for (int i = 0; i < edits.length; i += 2) {
                assertThat(text).containsPattern("(?s)" + edits[i]);
                text = text.replaceFirst("(?s)" + edits[i], edits[i + 1]);
            }
            return text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JobDraft read(String xml) {
        return files.jobWith(PARTIES, "tradeFiles", xml);
    }

    List<String> errors(String xml) {
        return files.errors(read(xml));
    }

    List<Trade> trades(String xml) {
        JobDraft draft = read(xml);
        assertThat(files.errors(draft)).isEmpty();
        return draft.job().getTradesList();
    }

    Trade trade(String yaml) {
        JobDraft draft = files.job("trades: [{" + yaml + "}]");
        assertThat(files.errors(draft)).isEmpty();
        return draft.job().getTrades(0);
    }
}
