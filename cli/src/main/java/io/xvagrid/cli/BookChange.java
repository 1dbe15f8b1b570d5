package io.xvagrid.cli;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.JobReader;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.WhatIf;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the trades of a what-if, and keeps the engine's field paths pointing at the user's files. */
final class BookChange {
    private static final Pattern ITEM =
            Pattern.compile("^(trades|nettingSets|counterparties|analytics\\.whatIf\\.addTrades)\\[(\\d+)]");

    private final JobDraft draft;
    private final int firstAdded;
    private final WhatIf whatIf;

    /** The new trades are read into the draft, after the job's own. */
    BookChange(JobDraft draft, List<Path> tradeFiles, List<String> removed) {
        this.draft = draft;
        this.firstAdded = draft.job().getTradesCount();
        JobReader.readTrades(tradeFiles, draft);
        List<Trade> trades = draft.job().getTradesList();
        this.whatIf = WhatIf.newBuilder()
                .addAllAddTrades(trades.subList(firstAdded, trades.size()))
                .addAllRemoveTrades(removed)
                .addAllHighRates(draft.job().getHighRatesList())
                .build();
        draft.sources().putOption("analytics.whatIf", "--trades");
        draft.sources().putOption("analytics.whatIf.removeTrades", "--remove");
        numberedAs(Job.getDefaultInstance());
    }

    WhatIf whatIf() {
        return whatIf;
    }

    Job base() {
        Job all = draft.job().build();
        return all.toBuilder()
                .clearTrades()
                .addAllTrades(all.getTradesList().subList(0, firstAdded))
                .build();
    }

    /** Notes that paths now count within this job, which keeps only a part of the book, and returns it. */
    Job numberedAs(Job part) {
        draft.sources()
                .redirect(path -> ITEM.matcher(path).replaceFirst(item -> {
                    int number = Integer.parseInt(item.group(2));
                    Job.Builder all = draft.job();
                    return switch (item.group(1)) {
                        case "trades" -> item("trades", number, part.getTradesList(), all.getTradesList());
                        case "nettingSets" ->
                            item("nettingSets", number, part.getNettingSetsList(), all.getNettingSetsList());
                        case "counterparties" ->
                            item("counterparties", number, part.getCounterpartiesList(), all.getCounterpartiesList());
                        default -> "trades[" + (firstAdded + number) + "]";
                    };
                }));
        return part;
    }

    /** What is in no file, as the base job on a grid is not, gets a path that nothing is recorded under. */
    private static <T> String item(String list, int number, List<T> part, List<T> all) {
        int original = number < part.size() ? all.indexOf(part.get(number)) : -1;
        return original < 0 ? "job." + list + "[" + number + "]" : list + "[" + original + "]";
    }
}
