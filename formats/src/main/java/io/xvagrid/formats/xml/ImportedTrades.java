package io.xvagrid.formats.xml;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.Unvalued;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.Market;
import io.xvagrid.v1.SkippedTrade;
import io.xvagrid.v1.Trade;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes the trades of one XML file into a job, or records why one cannot be taken. */
public final class ImportedTrades {
    private final JobDraft draft;
    private final Map<String, String> counterpartyBySet = new HashMap<>();
    private final Map<List<String>, Double> fixings = new HashMap<>();

    public ImportedTrades(JobDraft draft) {
        this.draft = draft;
        draft.job().getNettingSetsList().forEach(set -> counterpartyBySet.put(set.getId(), set.getCounterparty()));
        draft.job().getMarket().getFixingsList().forEach(fixing -> fixings.put(key(fixing), fixing.getValue()));
    }

    public void add(Element source, String id, Consumer<ImportedTrade> reader) {
        String label = "trade " + Words.quote(id);
        Optional<String> refused = draft.unvalued().reason(id);
        if (refused.isPresent()) {
            skip(id, source.place(), refused.get());
            return;
        }
        try {
            var imported = new ImportedTrade(draft.job());
            read(source, reader, imported);
            joinSet(source, imported);
            imported.warnings().forEach((message, place) -> draft.warn(place, label, message));
            for (Fixing fixing : imported.fixings()) {
                if (fixings.putIfAbsent(key(fixing), fixing.getValue()) == null) {
                    Market.Builder market = draft.job().getMarketBuilder();
                    draft.sources()
                            .put("market.fixings[" + market.getFixingsCount() + "]", source.place(), field -> label);
                    market.addFixings(fixing);
                }
            }
            for (Trade trade : imported.trades(id)) {
                String path = "trades[" + draft.job().getTradesCount() + "]";
                draft.sources()
                        .put(
                                path,
                                source.place(),
                                field -> label + field.substring(path.length()).replaceFirst("\\.", ", "));
                draft.job().addTrades(trade);
                draft.unvalued().noteImport(trade.getId(), id);
            }
        } catch (Refusal refusal) {
            if (refusal.isUnsupported() && draft.options().skipUnsupported()) {
                skip(id, refusal.place(), refusal.reason());
                return;
            }
            draft.error(refusal.place(), label, refusal.reason() + (refusal.isUnsupported() ? Unvalued.HINT : ""));
            if (draft.job().getTradesCount() == 0) {
                draft.markUnread("trades");
            }
        }
    }

    private void read(Element source, Consumer<ImportedTrade> reader, ImportedTrade imported) {
        try {
            reader.accept(imported);
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            // Strata and java.time reject odd dates and periods in these ways, and that must not end the whole file.
            throw Refusal.unsupported(source, "cannot be read: " + e.getMessage());
        }
        source.refuseUnread();
        for (Fixing fixing : imported.fixings()) {
            if (fixings.getOrDefault(key(fixing), fixing.getValue()) != fixing.getValue()) {
                throw source.asksFor(
                        "a fixing of " + fixing.getIndex() + " on " + fixing.getDate() + " other than the job's");
            }
        }
    }

    private static List<String> key(Fixing fixing) {
        return List.of(fixing.getIndex(), fixing.getDate());
    }

    private void skip(String id, Place where, String reason) {
        // Without its directory, so that a job is the same from wherever it is run.
        String place = where.toString();
        draft.job()
                .addSkippedTrades(SkippedTrade.newBuilder()
                        .setId(id)
                        .setSource(place.substring(Math.max(place.lastIndexOf('/'), place.lastIndexOf('\\')) + 1))
                        .setReason(reason));
    }

    /** The id of the counterparty's only netting set; its own id if it has none yet. */
    public String onlySetOf(Element source, String counterparty) {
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

    private void joinSet(Element source, ImportedTrade imported) {
        String set = imported.nettingSet();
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
