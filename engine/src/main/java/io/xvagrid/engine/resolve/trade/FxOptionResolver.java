package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.leg.ExchangeRates;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.ProductFlow;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.v1.FxDigital;
import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.FxSettlement;
import io.xvagrid.v1.Money;
import java.util.List;
import java.util.Map;

/** Resolves FX options and digitals into amounts that are paid where an exchange rate ends beyond a level. */
record FxOptionResolver(MarketData market, ExchangeRates exchangeRates, Supervisory supervisory, Premiums premiums) {
    /** SA-CCR sees a digital as options struck this share of its level either side of it. */
    private static final double COLLAR = 0.05;

    void resolve(FieldPath place, FxOption option, TradeParts parts) {
        int errors = place.errorCount();
        place.knownThroughout(option);
        int position = Conventions.sign(place.at("position"), option.getPosition());
        Exchange exchange = Exchange.of(place, option.getReceive(), option.getPay());
        FxDates dates = FxDates.of(place, market.timeAxis(), "expiry", option.getExpiry(), option.getDate());
        boolean cash = option.getSettlement() == FxSettlement.FX_SETTLEMENT_CASH;
        String paid = option.getPay().getCurrency();
        if (!option.getSettlementCurrency().isEmpty()) {
            Conventions.currency(place.at("settlementCurrency"), option.getSettlementCurrency());
            place.refuse(
                    "settlementCurrency",
                    !cash,
                    "is given for a physical option; expected it only with `settlement: cash`");
        }
        place.refuse(
                "exercised",
                option.hasExercised() && (cash || (dates != null && dates.fixingDay() > 0)),
                "is given for an option that is settled in cash or has not expired; expected it only on a physical one that has");
        if (dates == null || place.errorCount() > errors) {
            return;
        }
        if (option.hasPremium()) {
            premiums.add(place.at("premium"), option.getPremium(), position, paid, parts);
        }
        if (dates.payDay() <= 0 || (option.hasExercised() && !option.getExercised())) {
            return;
        }
        String received = option.getReceive().getCurrency();
        ProductFlow.Trigger trigger = null;
        double moneyness = 1;
        if (!option.hasExercised()) {
            ExchangeRates.Rate rate = cash || dates.fixingDay() < 0
                    ? exchangeRates.fixing(place, received, paid, dates.fixingDay())
                    : exchangeRates.forward(place, received, paid, dates.fixingDay(), dates.payDay());
            moneyness = rate.value() / exchange.strike();
            if (rate.observation() != null) {
                trigger = new ProductFlow.Trigger(rate.observation(), exchange.strike(), true);
            } else if (moneyness <= 1) {
                return;
            }
        }
        if (cash) {
            exchange.settle(
                    place,
                    exchangeRates,
                    dates,
                    option.getSettlementCurrency().isEmpty() ? paid : option.getSettlementCurrency(),
                    position,
                    trigger,
                    parts);
        } else {
            exchange.deliver(dates.payDay(), position, trigger, parts);
        }
        parts.setTerms(
                trigger != null
                        ? supervisory.exchangeOption(
                                exchange.amounts(1), position, moneyness, dates.fixingDay(), dates.payDay())
                        : cash
                                ? supervisory.knownFlows(parts.knownAmounts(dates.payDay()), dates.payDay())
                                : supervisory.exchange(exchange.amounts(position), dates.payDay()));
    }

    void resolveDigital(FieldPath place, FxDigital digital, TradeParts parts) {
        int errors = place.errorCount();
        place.knownThroughout(digital);
        int position = Conventions.sign(place.at("position"), digital.getPosition());
        Conventions.Pair pair = Conventions.pair(place.at("pair"), digital.getPair());
        FxDates dates = FxDates.of(place, market.timeAxis(), "expiry", digital.getExpiry(), digital.getDate());
        Money payout = digital.getPayout();
        Exchange.check(place.at("payout"), payout);
        boolean above = digital.hasAbove();
        if (above == digital.hasBelow()) {
            place.error("has " + (above ? "both" : "neither") + " of `above` and `below`; expected exactly one");
            return;
        }
        double level = Range.FX_RATE.check(
                place.at(above ? "above" : "below"), above ? digital.getAbove() : digital.getBelow());
        if (pair == null || dates == null || place.errorCount() > errors) {
            return;
        }
        if (digital.hasPremium()) {
            premiums.add(place.at("premium"), digital.getPremium(), position, payout.getCurrency(), parts);
        }
        if (dates.payDay() <= 0) {
            return;
        }
        ExchangeRates.Rate rate = exchangeRates.fixing(place, pair.base(), pair.counter(), dates.fixingDay());
        ProductFlow.Trigger trigger =
                rate.observation() == null ? null : new ProductFlow.Trigger(rate.observation(), level, above);
        if (trigger != null || (above ? rate.value() > level : rate.value() < level)) {
            parts.flowsIn(payout.getCurrency(), payout.getAmount())
                    .add(ExchangeRates.Rate.ONE.flow(dates.payDay(), position * payout.getAmount(), trigger));
            parts.setTerms(
                    trigger == null
                            ? supervisory.knownFlows(parts.knownAmounts(dates.payDay()), dates.payDay())
                            : collar(trigger, pair, rate.value(), payout, position, dates));
        }
    }

    /** A bought and a sold option that together pay the payout beyond both strikes. CEM takes the payout as the notional. */
    private SupervisoryTerms collar(
            ProductFlow.Trigger trigger,
            Conventions.Pair pair,
            double forward,
            Money payout,
            int position,
            FxDates dates) {
        double reported = payout.getAmount() * market.spot(payout.getCurrency());
        int direction = trigger.above() ? 1 : -1;
        double units = direction * reported / market.spot(pair.counter()) / (2 * COLLAR * trigger.level());
        Map<String, Double> amounts = Map.of(pair.base(), units, pair.counter(), -units * trigger.level());
        SupervisoryTerms terms = new SupervisoryTerms(true, position > 0 ? reported : 0, dates.payDay(), List.of());
        for (int bought : new int[] {1, -1}) {
            double ratio = forward / (trigger.level() * (1 - bought * direction * COLLAR));
            terms = Supervisory.joined(
                    terms,
                    supervisory.exchangeOption(
                            amounts,
                            bought * position,
                            trigger.above() ? ratio : 1 / ratio,
                            dates.fixingDay(),
                            dates.payDay()));
        }
        return terms;
    }
}
