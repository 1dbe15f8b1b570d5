package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.leg.LegResolver;
import io.xvagrid.engine.resolve.leg.ResolvedLeg;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.resolve.model.Currencies;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.v1.Trade;
import java.util.List;
import java.util.stream.Stream;

/** Today's value, in the reporting currency, of a rate of 1 a year on a trade: what turns a charge into a running spread. */
record Annuities(MarketData market, LegResolver legResolver, Currencies currencies) {
    /** On the first fixed leg, or else the first leg. A trade without legs has one period, from today to its last payment. */
    double of(FieldPath place, Trade trade, CompiledTrade compiled) {
        List<ResolvedLeg> legs = legs(place, trade);
        if (compiled.holdings().isEmpty()) {
            return 0;
        }
        if (legs.isEmpty()) {
            return compiled.holdings().stream()
                    .mapToDouble(holding -> holding.notional()
                            * Days.toYears(holding.lastPayDay())
                            * unitValue(currencies.codes().get(holding.currency()), holding.lastPayDay()))
                    .max()
                    .orElseThrow();
        }
        ResolvedLeg leg = legs.stream()
                .filter(each -> each.floating() == null)
                .findFirst()
                .orElse(legs.get(0));
        double annuity = 0;
        for (Accrual period : leg.periods()) {
            if (period.payDay() > 0) {
                annuity += leg.notional(period) * period.years() * unitValue(leg.currency(), period.payDay());
            }
        }
        return annuity;
    }

    private List<ResolvedLeg> legs(FieldPath place, Trade trade) {
        if (trade.hasCapFloor()) {
            return Stream.ofNullable(legResolver.capLeg(place, trade.getCapFloor()))
                    .toList();
        }
        if (trade.hasSwap() || trade.hasSwaption()) {
            return legResolver.projectedLegs(
                    place,
                    trade.hasSwap() ? trade.getSwap() : trade.getSwaption().getSwap());
        }
        return List.of();
    }

    private double unitValue(String currency, int day) {
        return market.spot(currency) * market.curves().discount(currency).discount(day);
    }
}
