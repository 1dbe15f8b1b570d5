package io.xvagrid.formats.xml;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.SkippedTrade;
import io.xvagrid.v1.Trade;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Takes the trades of one XML file into a job, or records why one cannot be taken. */
final class ImportedTrades {
    /** A trade that names its netting set, and the other party to it. */
    record Imported(Trade.Builder trade, String counterparty) {}

    private final JobDraft draft;
    private final Map<String, String> counterpartyBySet = new HashMap<>();

    ImportedTrades(JobDraft draft) {
        this.draft = draft;
        draft.job().getNettingSetsList().forEach(set -> counterpartyBySet.put(set.getId(), set.getCounterparty()));
    }

    void add(Element source, String id, Supplier<Imported> reader) {
        String label = "trade " + Words.quote(id);
        try {
            Imported imported = reader.get();
            source.refuseUnread();
            joinSet(source, imported);
            String path = "trades[" + draft.job().getTradesCount() + "]";
            draft.sources()
                    .put(
                            path,
                            source.place(),
                            field -> label + field.substring(path.length()).replaceFirst("\\.", ", "));
            draft.job().addTrades(imported.trade().setId(id));
        } catch (Refusal refusal) {
            if (refusal.isUnsupported() && draft.options().skipUnsupported()) {
                // Without its directory, so that a job is the same from wherever it is run.
                String place = refusal.place().toString();
                draft.job()
                        .addSkippedTrades(SkippedTrade.newBuilder()
                                .setId(id)
                                .setSource(
                                        place.substring(Math.max(place.lastIndexOf('/'), place.lastIndexOf('\\')) + 1))
                                .setReason(refusal.reason()));
                return;
            }
            String hint = refusal.isUnsupported() ? " (--skip-unsupported leaves such trades out)" : "";
            draft.error(refusal.place(), label, refusal.reason() + hint);
            if (draft.job().getTradesCount() == 0) {
                draft.markUnread("trades");
            }
        }
    }

    /** The id of the counterparty's only netting set; its own id if it has none yet. */
    String onlySetOf(Element source, String counterparty) {
        List<String> sets = counterpartyBySet.entrySet().stream()
                .filter(set -> set.getValue().equals(counterparty))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (sets.size() > 1) {
            throw Refusal.malformed(
                    source,
                    "names no netting set, and " + Words.quote(counterparty) + " has several ("
                            + String.join(", ", sets) + "); convert the file with 'xva import' and name the set there");
        }
        return sets.isEmpty() ? counterparty : sets.get(0);
    }

    private void joinSet(Element source, Imported imported) {
        String set = imported.trade().getNettingSet();
        String known = counterpartyBySet.putIfAbsent(set, imported.counterparty());
        if (known == null) {
            draft.sources().put("nettingSets[" + draft.job().getNettingSetsCount() + "]", source.place(), field -> "");
            draft.addImpliedNettingSet(set, imported.counterparty());
        } else if (!known.equals(imported.counterparty())) {
            throw Refusal.malformed(
                    source,
                    "is with " + Words.quote(imported.counterparty()) + ", but its netting set " + Words.quote(set)
                            + " is with " + Words.quote(known));
        }
    }
}
