package io.xvagrid.engine.resolve.trade;

import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.engine.resolve.leg.ExchangeRates;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.trade.SupervisoryTerms;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.FxSwap;
import java.time.LocalDate;

/** Resolves an FX forward into an amount in each of its currencies, or into their net in one; and an FX swap into two. */
record FxForwardResolver(MarketData market, ExchangeRates exchangeRates, Supervisory supervisory) {
    void resolve(FieldPath place, FxForward forward, TradeParts parts) {
        parts.setTerms(add(place, forward, parts));
    }

    void resolveSwap(FieldPath place, FxSwap swap, TradeParts parts) {
        int errors = place.errorCount();
        place.knownFields(swap);
        SupervisoryTerms near = add(place.at("near"), swap.getNear(), parts);
        SupervisoryTerms far = add(place.at("far"), swap.getFar(), parts);
        if (place.errorCount() == errors) {
            place.refuse(
                    "far",
                    !swap.getFar()
                                    .getPay()
                                    .getCurrency()
                                    .equals(swap.getNear().getReceive().getCurrency())
                            || !swap.getFar()
                                    .getReceive()
                                    .getCurrency()
                                    .equals(swap.getNear().getPay().getCurrency()),
                    "does not reverse `near`; expected it to pay the currency that `near` receives, and receive the other");
            LocalDate today = market.timeAxis().today();
            place.at("far")
                    .refuse(
                            "date",
                            PointsInTime.day(today, swap.getFar().getDate())
                                    <= PointsInTime.day(today, swap.getNear().getDate()),
                            "is not after that of `near`; expected a later date");
        }
        parts.setTerms(Supervisory.joined(far, near));
    }

    private SupervisoryTerms add(FieldPath place, FxForward forward, TradeParts parts) {
        int errors = place.errorCount();
        place.knownThroughout(forward);
        Exchange exchange = Exchange.of(place, forward.getReceive(), forward.getPay());
        boolean delivered = forward.getFixingDate().isEmpty()
                && forward.getSettlementCurrency().isEmpty();
        FxDates dates = FxDates.of(
                place, market.timeAxis(), delivered ? null : "fixingDate", forward.getFixingDate(), forward.getDate());
        if (!delivered) {
            Conventions.currency(place.at("settlementCurrency"), forward.getSettlementCurrency());
        }
        if (dates == null || dates.payDay() <= 0 || place.errorCount() > errors) {
            return SupervisoryTerms.NONE;
        }
        if (delivered) {
            exchange.deliver(dates.payDay(), 1, null, parts);
        } else {
            exchange.settle(place, exchangeRates, dates, forward.getSettlementCurrency(), 1, null, parts);
        }
        return delivered || dates.fixingDay() > 0
                ? supervisory.exchange(exchange.amounts(1), dates.payDay())
                : supervisory.knownFlows(parts.knownAmounts(dates.payDay()), dates.payDay());
    }
}
