package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.ExerciseRight;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.trade.SupervisoryTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The flows, the right and the supervisory terms of one trade, gathered as its product's resolver finds them. */
final class TradeParts {
    private final Map<String, List<Flow>> flows = new TreeMap<>();
    private final Map<String, Double> notionals = new HashMap<>();
    private String rightCurrency = "";
    private @Nullable ExerciseRight right;
    private CompiledTrade.@Nullable MarketValue marketValue;
    private SupervisoryTerms terms = SupervisoryTerms.NONE;

    /** The trade's flows in a currency, to add to. The largest notional that is given scales numerical tolerances. */
    List<Flow> flowsIn(String currency, double notional) {
        notionals.merge(currency, notional, Math::max);
        return flows.computeIfAbsent(currency, key -> new ArrayList<>());
    }

    /** The flows in the currency of some legs on which the trade has a right. */
    List<Flow> flowsBesideRight(List<ResolvedLeg> legs) {
        rightCurrency = legs.get(0).currency();
        return flowsIn(
                rightCurrency,
                legs.stream().mapToDouble(ResolvedLeg::largestNotional).max().orElseThrow());
    }

    /** Takes null for a right that has lapsed. */
    void setRight(@Nullable ExerciseRight live) {
        right = live;
    }

    void setMarketValue(CompiledTrade.@Nullable MarketValue value) {
        marketValue = value;
    }

    void setTerms(SupervisoryTerms supervisory) {
        terms = supervisory;
    }

    /** The trade, after reporting any currency of it that cannot be simulated. */
    CompiledTrade build(FieldPath place, String id, Currencies currencies) {
        List<Holding> holdings = new ArrayList<>();
        flows.forEach((currency, inCurrency) -> {
            ExerciseRight itsRight = currency.equals(rightCurrency) ? right : null;
            if (itsRight != null || !inCurrency.isEmpty()) {
                double notional = Math.max(notionals.getOrDefault(currency, 0.0), Double.MIN_NORMAL);
                holdings.add(
                        new Holding(currencies.number(place, currency), notional, List.copyOf(inCurrency), itsRight));
            }
        });
        holdings.sort(Comparator.comparingInt(Holding::currency));
        return new CompiledTrade(
                id, List.copyOf(holdings), holdings.isEmpty() ? SupervisoryTerms.NONE : terms, marketValue);
    }
}
