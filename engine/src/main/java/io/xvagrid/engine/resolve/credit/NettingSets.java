package io.xvagrid.engine.resolve.credit;

import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.Models;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The netting sets, and which trades belong to each. Immutable once built. */
public final class NettingSets {

    private final NavigableMap<String, Entry> byId = new TreeMap<>();

    /** A netting set, with the positions of its trades in the job. */
    public record Entry(
            String id,
            String counterparty,
            boolean netting,
            @Nullable CollateralTerms collateral,
            List<Integer> trades) {}

    public NettingSets(FieldPath root, Job job, MarketData market, Models models, Set<String> counterparties) {
        CsaResolver agreements = new CsaResolver(
                market, models, job.getSimulation().getValuation().getMethod());
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            FieldPath place = root.at("nettingSets", i);
            NettingSet set = job.getNettingSets(i);
            if (place.at("counterparty").require(set.getCounterparty(), "a counterparty's id")
                    && !counterparties.contains(set.getCounterparty())) {
                place.at("counterparty").unknown(set.getCounterparty(), "a counterparty", counterparties);
            }
            boolean netting = !set.hasNetting() || set.getNetting();
            if (set.hasCsa() && !netting) {
                place.at("csa")
                        .error(
                                "is given with `netting: false`; collateral is called on a netted value, so expected netting");
            }
            CollateralTerms collateral = set.hasCsa() ? agreements.resolve(place.at("csa"), set.getCsa()) : null;
            if (place.at("id").unique(set.getId(), "the netting set's id", seen)) {
                byId.put(
                        set.getId(),
                        new Entry(set.getId(), set.getCounterparty(), netting, collateral, new ArrayList<>()));
            }
        }
        assignTrades(root, job.getTradesList());
    }

    /** In id order. */
    public Collection<Entry> entries() {
        return byId.values();
    }

    private void assignTrades(FieldPath root, List<Trade> trades) {
        Map<String, Entry> hashed = new HashMap<>(byId);
        Map<String, FieldPath> ids = new HashMap<>();
        for (int i = 0; i < trades.size(); i++) {
            Trade trade = trades.get(i);
            FieldPath place = root.at("trades", i);
            place.at("id").unique(trade.getId(), "the trade's id", ids);
            Entry entry = hashed.get(trade.getNettingSet());
            FieldPath set = place.ofTrade(trade.getId()).at("nettingSet");
            if (entry != null) {
                entry.trades().add(i);
            } else if (set.require(trade.getNettingSet(), "a netting set's id")) {
                set.unknown(trade.getNettingSet(), "a netting set", byId.keySet());
            }
        }
    }
}
