package io.xvagrid.formats;

import io.xvagrid.formats.text.TextFile;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrades;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.XmlParser;
import io.xvagrid.formats.xml.fpml.FpmlTrades;
import io.xvagrid.formats.xml.ore.OreNetting;
import io.xvagrid.formats.xml.ore.OreTrades;
import io.xvagrid.v1.Job;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds the trades and collateral agreements of ORE and FpML files to a job. */
final class XmlBook {
    private final JobDraft draft;
    private final Map<String, OreNetting.Agreement> agreements = new LinkedHashMap<>();

    XmlBook(JobDraft draft) {
        this.draft = draft;
    }

    /** Refuses an XML file that is past a limit, without loading it. Any other file passes. */
    static void checkSize(Path file) {
        XmlParser.checkSize(file);
    }

    /** Tells the format from the root element. */
    void read(TextFile file) {
        Element root = XmlParser.parse(file);
        var book = new ImportedTrades(draft);
        try {
            switch (root.name()) {
                case "Portfolio" -> OreTrades.read(root, book);
                case "NettingSetDefinitions" -> OreNetting.read(root, draft, agreements);
                default -> FpmlTrades.read(root, book, draft);
            }
        } catch (Refusal refusal) {
            throw new InvalidInputException(refusal.place(), refusal.reason());
        }
    }

    /** Call after the last file: ORE keeps a netting set's agreement in one file, and its counterparty in another. */
    void finish() {
        Map<String, Integer> numbers = new HashMap<>();
        Job.Builder job = draft.job();
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            numbers.put(job.getNettingSets(i).getId(), i);
        }
        agreements.forEach((id, agreement) -> attach(id, agreement, numbers.get(id)));
        List<String> undefined = draft.impliedNettingSets().stream()
                .filter(id -> !agreements.containsKey(id))
                .toList();
        if (!undefined.isEmpty()) {
            draft.warn(
                    Place.NOWHERE,
                    "",
                    "only trades name these netting sets, so they are netted and have no collateral: "
                            + undefined.stream().limit(10).map(Words::quote).collect(Collectors.joining(", "))
                            + (undefined.size() > 10 ? " and " + (undefined.size() - 10) + " more" : ""));
        }
    }

    private void attach(String id, OreNetting.Agreement agreement, @Nullable Integer number) {
        Job.Builder job = draft.job();
        if (number == null) {
            draft.warn(
                    agreement.place(),
                    "",
                    "the netting set " + Words.quote(id)
                            + " is left out: ORE names its counterparty only on its trades, "
                            + "and neither a portfolio nor the job has this set");
            return;
        }
        if (job.getNettingSets(number).hasCsa()) {
            draft.error(agreement.place(), "", "the netting set " + Words.quote(id) + " already has a csa in the job");
        }
        agreement.csa().ifPresent(csa -> {
            job.getNettingSetsBuilder(number).setCsa(csa);
            draft.sources().put("nettingSets[" + number + "].csa", agreement.place());
        });
    }
}
