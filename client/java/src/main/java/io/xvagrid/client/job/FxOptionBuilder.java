package io.xvagrid.client.job;

import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.FxSettlement;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.function.Consumer;

/** Builds a European option to exchange two amounts. */
public final class FxOptionBuilder {
    private final FxOption.Builder option = FxOption.newBuilder();

    private FxOptionBuilder() {}

    /** Begins an option that we have bought. Its holder may receive one amount and pay the other on the date. */
    public static FxOptionBuilder of(LocalDate expiry, LocalDate date, Money receive, Money pay) {
        return new FxOptionBuilder()
                .customize(fields -> fields.setExpiry(expiry.toString())
                        .setDate(date.toString())
                        .setReceive(receive)
                        .setPay(pay));
    }

    /** Makes the counterparty the holder. */
    public FxOptionBuilder sold() {
        return customize(fields -> fields.setPosition(Position.POSITION_SHORT));
    }

    /** Settles the difference at the expiry's rate, in this currency. */
    public FxOptionBuilder cashSettled(String currency) {
        return customize(
                fields -> fields.setSettlement(FxSettlement.FX_SETTLEMENT_CASH).setSettlementCurrency(currency));
    }

    /** Sets the price that the holder pays. */
    public FxOptionBuilder premium(LocalDate date, Money amount) {
        return customize(fields -> fields.setPremium(Trades.premium(date, amount)));
    }

    /** Sets any other field. */
    public FxOptionBuilder customize(Consumer<FxOption.Builder> change) {
        change.accept(option);
        return this;
    }

    /** Returns the option as a trade in a netting set. */
    public Trade trade(String id, String nettingSet) {
        return Trades.named(id, nettingSet).setFxOption(option).build();
    }
}
