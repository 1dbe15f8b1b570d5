package io.xvagrid.client.job;

import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.Cashflows;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.FxSwap;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Trade;
import io.xvagrid.v1.WhatIf;
import java.time.LocalDate;
import java.util.List;

/** The trades that are simple enough for one call, and changes to a book. */
public final class Trades {
    private Trades() {}

    /** Returns a FRA over one period of a term index. The long side pays the fixed rate. */
    public static Trade fra(
            String id,
            String nettingSet,
            Position position,
            String index,
            LocalDate start,
            double notional,
            double fixedRate) {
        return named(id, nettingSet)
                .setFra(Fra.newBuilder()
                        .setPosition(position)
                        .setIndex(index)
                        .setStart(start.toString())
                        .setNotional(notional)
                        .setFixedRate(fixedRate))
                .build();
    }

    /** Returns an exchange of two currencies on a date. */
    public static Trade fxForward(String id, String nettingSet, LocalDate date, Money receive, Money pay) {
        return named(id, nettingSet).setFxForward(exchange(date, receive, pay)).build();
    }

    /** Returns an exchange of two currencies, for an FX swap or a non-deliverable forward. */
    public static FxForward exchange(LocalDate date, Money receive, Money pay) {
        return FxForward.newBuilder()
                .setDate(date.toString())
                .setReceive(receive)
                .setPay(pay)
                .build();
    }

    /** Returns a forward that pays only the net of an exchange, converted at the fixing date's rate. */
    public static Trade nonDeliverableForward(
            String id, String nettingSet, FxForward exchange, LocalDate fixingDate, String settlementCurrency) {
        return named(id, nettingSet)
                .setFxForward(exchange.toBuilder()
                        .setFixingDate(fixingDate.toString())
                        .setSettlementCurrency(settlementCurrency))
                .build();
    }

    /** Returns an exchange together with its reverse on a later date. */
    public static Trade fxSwap(String id, String nettingSet, FxForward near, FxForward far) {
        return named(id, nettingSet)
                .setFxSwap(FxSwap.newBuilder().setNear(near).setFar(far))
                .build();
    }

    /** Returns payments of known amounts, such as fees. */
    public static Trade cashflows(String id, String nettingSet, Cashflow... flows) {
        return named(id, nettingSet)
                .setCashflows(Cashflows.newBuilder().addAllFlows(List.of(flows)))
                .build();
    }

    /** Returns one payment, whose amount is positive if we receive it. */
    public static Cashflow cashflow(LocalDate date, String currency, double amount) {
        return Cashflow.newBuilder()
                .setDate(date.toString())
                .setCurrency(currency)
                .setAmount(amount)
                .build();
    }

    /** Returns an amount of a currency, which is named by its ISO code. */
    public static Money money(String currency, double amount) {
        return Money.newBuilder().setCurrency(currency).setAmount(amount).build();
    }

    /** Returns the what-if of new trades. */
    public static WhatIf adding(Trade... trades) {
        return WhatIf.newBuilder().addAllAddTrades(List.of(trades)).build();
    }

    /** Returns the what-if of taking out the trades with these ids. */
    public static WhatIf removing(String... ids) {
        return WhatIf.newBuilder().addAllRemoveTrades(List.of(ids)).build();
    }

    static Trade.Builder named(String id, String nettingSet) {
        return Trade.newBuilder().setId(id).setNettingSet(nettingSet);
    }

    static Premium premium(LocalDate date, Money amount) {
        return premium(date, amount.getAmount()).toBuilder()
                .setCurrency(amount.getCurrency())
                .build();
    }

    static Premium premium(LocalDate date, double amount) {
        return Premium.newBuilder().setDate(date.toString()).setAmount(amount).build();
    }
}
