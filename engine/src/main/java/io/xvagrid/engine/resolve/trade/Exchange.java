package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.leg.ExchangeRates;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.trade.ProductFlow;
import io.xvagrid.v1.Money;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An amount of one currency for an amount of another, as the side that receives the first sees it. */
record Exchange(Money receive, Money pay) {
    static Exchange of(FieldPath place, Money receive, Money pay) {
        check(place.at("receive"), receive);
        check(place.at("pay"), pay);
        if (!pay.getCurrency().isEmpty() && pay.getCurrency().equals(receive.getCurrency())) {
            place.at("pay").at("currency").error(pay.getCurrency() + " is also received; expected two currencies");
        }
        return new Exchange(receive, pay);
    }

    static void check(FieldPath place, Money money) {
        Conventions.currency(place.at("currency"), money.getCurrency());
        Range.POSITIVE_AMOUNT.check(place.at("amount"), money.getAmount());
    }

    /** The price of the received currency above which the exchange gains. */
    double strike() {
        return pay.getAmount() / receive.getAmount();
    }

    /** By currency, and positive where we receive. */
    Map<String, Double> amounts(int position) {
        return new TreeMap<>(Map.of(
                receive.getCurrency(), position * receive.getAmount(), pay.getCurrency(), -position * pay.getAmount()));
    }

    /** Adds both amounts, which are paid where a trigger, if there is one, is met. */
    void deliver(int day, int position, ProductFlow.@Nullable Trigger trigger, TradeParts parts) {
        amounts(position)
                .forEach((currency, amount) -> parts.flowsIn(currency, Math.abs(amount))
                        .add(ExchangeRates.Rate.ONE.flow(day, amount, trigger)));
    }

    /** The same with both converted into one currency, at the rates of the fixing day. */
    void settle(
            FieldPath place,
            ExchangeRates rates,
            FxDates dates,
            String settled,
            int position,
            ProductFlow.@Nullable Trigger trigger,
            TradeParts parts) {
        amounts(position).forEach((currency, amount) -> {
            ExchangeRates.Rate rate = rates.fixing(place, currency, settled, dates.fixingDay());
            parts.flowsIn(settled, Math.abs(amount) * rate.value()).add(rate.flow(dates.payDay(), amount, trigger));
        });
    }
}
