package io.xvagrid.engine.run;

import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.grid.v1.BookSet;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The trades that planning compiled, for tasks that run in the same process and in the job's own market. They are what a
 * task would compile, so they change no bit. They are dropped if the heap runs short. Thread-safe.
 */
public final class CompiledBook {
    public static final CompiledBook NONE = new CompiledBook(List.of());

    private final Map<String, SoftReference<List<CompiledTrade>>> bySet = new ConcurrentHashMap<>();

    public CompiledBook(List<ResolvedJob.Party> parties) {
        parties.forEach(party -> party.sets().forEach(set -> bySet.put(set.id(), new SoftReference<>(set.trades()))));
    }

    /** By id: those that are still held of some netting sets. */
    Map<String, CompiledTrade> tradesOf(List<BookSet> sets) {
        Map<String, CompiledTrade> trades = new HashMap<>();
        for (BookSet set : sets) {
            SoftReference<List<CompiledTrade>> kept = bySet.get(set.getTerms().getId());
            List<CompiledTrade> held = kept == null ? null : kept.get();
            if (held != null) {
                held.forEach(trade -> trades.put(trade.id(), trade));
            }
        }
        return trades;
    }

    /** For sets that no later task needs. */
    void release(List<BookSet> sets) {
        sets.forEach(set -> bySet.remove(set.getTerms().getId()));
    }
}
