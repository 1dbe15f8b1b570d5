package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.engine.trade.SupervisoryTerms.Risk;
import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.Cashflows;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Resolves a list of known amounts. */
record CashflowsResolver(MarketData market, Supervisory supervisory) {
    void resolve(FieldPath place, Cashflows cashflows, TradeParts parts) {
        place.knownThroughout(cashflows);
        if (cashflows.getFlowsCount() == 0) {
            place.at("flows").missing("one flow or more");
        }
        NavigableMap<Integer, Map<String, Double>> byDay = new TreeMap<>();
        for (int i = 0; i < cashflows.getFlowsCount(); i++) {
            FieldPath at = place.at("flows", i);
            Cashflow flow = cashflows.getFlows(i);
            FxDates dates = FxDates.of(at, market.timeAxis(), null, "", flow.getDate());
            double amount = Range.SIGNED_AMOUNT.require(at.at("amount"), flow.hasAmount(), flow.getAmount());
            String currency = flow.getCurrency().isEmpty() ? market.currency() : flow.getCurrency();
            if (Conventions.currency(at.at("currency"), currency) && dates != null && dates.payDay() > 0) {
                parts.flowsIn(currency, Math.abs(amount)).add(new FixedFlow(dates.payDay(), amount));
                byDay.computeIfAbsent(dates.payDay(), day -> new TreeMap<>()).merge(currency, amount, Double::sum);
            }
        }
        // Each day counts as an exchange of its own in SA-CCR, and CEM takes the largest.
        List<SupervisoryTerms> days = byDay.entrySet().stream()
                .map(day -> supervisory.knownFlows(day.getValue(), day.getKey()))
                .toList();
        List<Risk> risks =
                days.stream().flatMap(day -> day.positions().stream()).toList();
        if (!days.isEmpty()) {
            parts.setTerms(new SupervisoryTerms(
                    !risks.isEmpty(),
                    days.stream().mapToDouble(SupervisoryTerms::notional).max().orElseThrow(),
                    byDay.lastKey(),
                    risks));
        }
    }
}
