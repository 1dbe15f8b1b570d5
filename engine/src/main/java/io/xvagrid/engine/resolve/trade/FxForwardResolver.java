package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.FixedFlow;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.Money;
import java.time.LocalDate;
import java.util.Map;

/** Resolves an FX forward into a known amount in each of its currencies. */
record FxForwardResolver(MarketData market, Supervisory supervisory) {
    void resolve(FieldPath place, FxForward forward, TradeParts parts) {
        int errors = place.errorCount();
        place.knownThroughout(forward);
        LocalDate date = market.timeAxis().point(place.at("date"), forward.getDate());
        Money receive = money(place.at("receive"), forward.getReceive());
        Money pay = money(place.at("pay"), forward.getPay());
        if (!pay.getCurrency().isEmpty() && pay.getCurrency().equals(receive.getCurrency())) {
            place.at("pay").at("currency").error(pay.getCurrency() + " is also received; expected two currencies");
        }
        if (date != null
                && market.timeAxis().withinHorizon(place.at("date"), date)
                && market.timeAxis().day(date) > 0
                && place.errorCount() == errors) {
            int day = market.timeAxis().day(date);
            parts.flowsIn(receive.getCurrency(), receive.getAmount()).add(new FixedFlow(day, receive.getAmount()));
            parts.flowsIn(pay.getCurrency(), pay.getAmount()).add(new FixedFlow(day, -pay.getAmount()));
            parts.setTerms(supervisory.exchange(
                    Map.of(receive.getCurrency(), receive.getAmount(), pay.getCurrency(), -pay.getAmount()), day));
        }
    }

    private static Money money(FieldPath place, Money money) {
        Conventions.currency(place.at("currency"), money.getCurrency());
        Range.POSITIVE_AMOUNT.check(place.at("amount"), money.getAmount());
        return money;
    }
}
