package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.v1.Premium;
import java.time.LocalDate;

/** Turns the premium of an option into a flow, if it is still to be paid. */
record Premiums(MarketData market) {
    void add(FieldPath place, Premium premium, int position, String optionCurrency, TradeParts parts) {
        place.knownFields(premium);
        LocalDate date = market.timeAxis().point(place.at("date"), premium.getDate());
        double amount = Range.SIGNED_AMOUNT.require(place.at("amount"), premium.hasAmount(), premium.getAmount());
        String currency = premium.getCurrency().isEmpty() ? optionCurrency : premium.getCurrency();
        if (Conventions.currency(place.at("currency"), currency)
                && date != null
                && market.timeAxis().withinHorizon(place.at("date"), date)
                && market.timeAxis().day(date) > 0) {
            parts.flowsIn(currency, Math.abs(amount))
                    .add(new FixedFlow(market.timeAxis().day(date), -position * amount));
        }
    }
}
