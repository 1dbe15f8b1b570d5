package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.MarketData;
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
    private SupervisoryTerms.@Nullable Amortisation amortisation;
    private @Nullable ExerciseRight right;
    private CompiledTrade.@Nullable MarketValue marketValue;
    private SupervisoryTerms terms = SupervisoryTerms.NONE;

    /** The trade's flows in a currency, to add to. The largest notional that is given scales numerical tolerances. */
    List<Flow> flowsIn(String currency, double notional) {
        notionals.merge(currency, notional, Math::max);
        return flows.computeIfAbsent(currency, key -> new ArrayList<>());
    }

    /** Notes the schedule of the first leg whose notional is still to change. */
    void noteNotionals(ResolvedLeg leg) {
        int start = Math.max(0, leg.periods().get(0).startDay());
        int end = leg.last().endDay();
        if (amortisation == null && leg.notionals().nextChange(start) < end && leg.largestNotional() > 0) {
            amortisation = new SupervisoryTerms.Amortisation(leg.notionals(), start, end, leg.largestNotional());
        }
    }

    /** Adds a flow of a leg. */
    void add(ResolvedLeg leg, Flow flow) {
        flowsIn(leg.currency(), 0).add(flow);
    }

    /** Makes room for a right on some legs, which is held in their currency, or in the reporting one if they read several. */
    void holdRightOn(List<ResolvedLeg> legs, MarketData market) {
        rightCurrency = RightCompiler.isCrossCurrency(legs)
                ? market.currency()
                : legs.get(0).currency();
        for (ResolvedLeg leg : legs) {
            noteNotionals(leg);
            flowsIn(leg.currency(), leg.largestNotional());
            flowsIn(rightCurrency, leg.largestNotional() * (market.spot(leg.currency()) / market.spot(rightCurrency)));
        }
    }

    /** By currency, the net of a day's flows, all of which are known. */
    Map<String, Double> knownAmounts(int day) {
        Map<String, Double> amounts = new TreeMap<>();
        flows.forEach((currency, all) -> all.stream()
                .filter(flow -> flow.payDay() == day)
                .forEach(flow -> amounts.merge(currency, flow.forwardAmount(any -> 0), Double::sum)));
        return amounts;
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
        if (amortisation != null) {
            terms = terms.with(amortisation);
        }
        return new CompiledTrade(
                id, List.copyOf(holdings), holdings.isEmpty() ? SupervisoryTerms.NONE : terms, marketValue);
    }
}
